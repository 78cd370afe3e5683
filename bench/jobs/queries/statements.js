// The queries of pipelines.js in SQL. Each takes the tables as expressions.

const revenue = "l_extendedprice * (1 - l_discount)";

export const statements = {
  q1: ({ lineitem }) => `
    SELECT l_returnflag AS flag, l_linestatus AS status, sum(l_quantity) AS quantity, sum(l_extendedprice) AS price,
      sum(${revenue}) AS revenue, sum(${revenue} * (1 + l_tax)) AS charge, avg(l_quantity) AS meanQuantity,
      avg(l_extendedprice) AS meanPrice, avg(l_discount) AS meanDiscount, count(*) AS items
    FROM ${lineitem} WHERE l_shipdate <= DATE '1998-09-02'
    GROUP BY ALL ORDER BY flag, status`,

  q3: ({ customer, orders, lineitem }) => `
    SELECT l_orderkey AS orderkey, sum(${revenue}) AS revenue, o_orderdate AS orderdate, o_shippriority AS priority
    FROM ${lineitem} JOIN ${orders} ON l_orderkey = o_orderkey JOIN ${customer} ON o_custkey = c_custkey
    WHERE c_mktsegment = 'BUILDING' AND o_orderdate < DATE '1995-03-15' AND l_shipdate > DATE '1995-03-15'
    GROUP BY ALL ORDER BY revenue DESC, orderdate LIMIT 10`,

  q5: ({ region, nation, customer, orders, lineitem, supplier }) => `
    SELECT n_name AS nation, sum(${revenue}) AS revenue
    FROM ${lineitem}
      JOIN ${orders} ON l_orderkey = o_orderkey
      JOIN ${customer} ON o_custkey = c_custkey
      JOIN ${supplier} ON l_suppkey = s_suppkey AND c_nationkey = s_nationkey
      JOIN ${nation} ON s_nationkey = n_nationkey
      JOIN ${region} ON n_regionkey = r_regionkey
    WHERE r_name = 'ASIA' AND o_orderdate >= DATE '1994-01-01' AND o_orderdate < DATE '1995-01-01'
    GROUP BY ALL ORDER BY revenue DESC`,

  q6: ({ lineitem }) => `
    SELECT sum(l_extendedprice * l_discount) AS revenue FROM ${lineitem}
    WHERE l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01'
      AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,

  q9: ({ part, partsupp, supplier, nation, lineitem, orders }) => `
    SELECT n_name AS nation, year(o_orderdate) AS year, sum(${revenue} - ps_supplycost * l_quantity) AS profit
    FROM ${lineitem}
      JOIN ${part} ON l_partkey = p_partkey
      JOIN ${partsupp} ON l_partkey = ps_partkey AND l_suppkey = ps_suppkey
      JOIN ${supplier} ON l_suppkey = s_suppkey
      JOIN ${nation} ON s_nationkey = n_nationkey
      JOIN ${orders} ON l_orderkey = o_orderkey
    WHERE contains(p_name, 'green')
    GROUP BY ALL ORDER BY nation, year DESC`,

  q13: ({ customer, orders }) => `
    WITH placed AS (
      SELECT count(o_orderkey) AS orders
      FROM ${customer} LEFT JOIN ${orders} ON c_custkey = o_custkey AND o_comment NOT LIKE '%special%requests%'
      GROUP BY c_custkey)
    SELECT orders, count(*) AS customers FROM placed GROUP BY ALL ORDER BY customers DESC, orders DESC`,

  q18: ({ lineitem, orders, customer }) => `
    WITH large AS (SELECT l_orderkey, sum(l_quantity) AS quantity FROM ${lineitem} GROUP BY ALL HAVING quantity > 300)
    SELECT c_name AS name, c_custkey AS custkey, o_orderkey AS orderkey, o_orderdate AS orderdate,
      o_totalprice AS price, quantity
    FROM large JOIN ${orders} ON l_orderkey = o_orderkey JOIN ${customer} ON o_custkey = c_custkey
    ORDER BY price DESC, orderdate LIMIT 100`,

  q21: ({ nation, supplier, orders, lineitem }) => `
    SELECT s_name AS name, count(*) AS delays
    FROM ${lineitem} item
      JOIN ${supplier} ON l_suppkey = s_suppkey
      JOIN ${nation} ON s_nationkey = n_nationkey
      JOIN ${orders} ON l_orderkey = o_orderkey
    WHERE n_name = 'SAUDI ARABIA' AND o_orderstatus = 'F' AND l_receiptdate > l_commitdate
      AND EXISTS (FROM ${lineitem} other WHERE other.l_orderkey = item.l_orderkey AND other.l_suppkey <> item.l_suppkey)
      AND NOT EXISTS (FROM ${lineitem} other WHERE other.l_orderkey = item.l_orderkey
        AND other.l_suppkey <> item.l_suppkey AND other.l_receiptdate > other.l_commitdate)
    GROUP BY ALL ORDER BY delays DESC, name LIMIT 100`,
};
