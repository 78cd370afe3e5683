// Eight queries modelled on TPC-H's. Each takes the tables as data sets, and the exports of `millrace`.

/** The totals of what has been shipped, for each flag and status. */
function q1({ lineitem }, { count, mean, sum }) {
  const lastDay = new Date("1998-09-02");
  return lineitem
    .filter((item) => item.l_shipdate <= lastDay)
    .groupBy("l_returnflag", "l_linestatus")
    .aggregate({
      quantity: sum("l_quantity"),
      price: sum("l_extendedprice"),
      revenue: sum((item) => item.l_extendedprice * (1 - item.l_discount)),
      charge: sum((item) => item.l_extendedprice * (1 - item.l_discount) * (1 + item.l_tax)),
      meanQuantity: mean("l_quantity"),
      meanPrice: mean("l_extendedprice"),
      meanDiscount: mean("l_discount"),
      items: count(),
    })
    .map(([[flag, status], totals]) => ({ flag, status, ...totals }))
    .sortBy("flag")
    .thenBy("status");
}

/** The ten orders of one market segment that had the most left to ship on a day. */
function q3({ customer, orders, lineitem }, { sum }) {
  const day = new Date("1995-03-15");
  const builders = customer.filter((buyer) => buyer.c_mktsegment === "BUILDING");
  const placed = orders
    .filter((order) => order.o_orderdate < day)
    .semiJoin(builders)
    .where("o_custkey")
    .equalTo("c_custkey");
  return lineitem
    .filter((item) => item.l_shipdate > day)
    .join(placed)
    .where("l_orderkey")
    .equalTo("o_orderkey")
    .with((item, order) => ({
      orderkey: item.l_orderkey,
      orderdate: order.o_orderdate,
      priority: order.o_shippriority,
      revenue: item.l_extendedprice * (1 - item.l_discount),
    }))
    .groupBy("orderkey", "orderdate", "priority")
    .aggregate({ revenue: sum("revenue") })
    .map(([[orderkey, orderdate, priority], { revenue }]) => ({ orderkey, revenue, orderdate, priority }))
    .sortBy("revenue", "desc")
    .thenBy("orderdate")
    .first(10);
}

/** A year's revenue from sales within each nation of a region. */
function q5({ region, nation, customer, orders, lineitem, supplier }, { sum }) {
  const [start, end] = [new Date("1994-01-01"), new Date("1995-01-01")];
  const nations = nation
    .semiJoin(region.filter((area) => area.r_name === "ASIA"))
    .where("n_regionkey")
    .equalTo("r_regionkey");
  const buyers = customer
    .join(nations)
    .where("c_nationkey")
    .equalTo("n_nationkey")
    .with((buyer, home) => ({ custkey: buyer.c_custkey, nationkey: home.n_nationkey, nation: home.n_name }));
  const placed = orders
    .filter((order) => order.o_orderdate >= start && order.o_orderdate < end)
    .join(buyers)
    .where("o_custkey")
    .equalTo("custkey")
    .with((order, buyer) => ({ orderkey: order.o_orderkey, nationkey: buyer.nationkey, nation: buyer.nation }));
  return lineitem
    .join(placed)
    .where("l_orderkey")
    .equalTo("orderkey")
    .with((item, order) => ({
      suppkey: item.l_suppkey,
      nationkey: order.nationkey,
      nation: order.nation,
      revenue: item.l_extendedprice * (1 - item.l_discount),
    }))
    .semiJoin(supplier)
    .where("suppkey", "nationkey")
    .equalTo("s_suppkey", "s_nationkey")
    .groupBy("nation")
    .aggregate({ revenue: sum("revenue") })
    .map(([nation, { revenue }]) => ({ nation, revenue }))
    .sortBy("revenue", "desc");
}

/** What a year's middling discounts on small quantities have cost. */
function q6({ lineitem }, { sum }) {
  const [start, end] = [new Date("1994-01-01"), new Date("1995-01-01")];
  return lineitem
    .filter((item) => item.l_shipdate >= start && item.l_shipdate < end)
    .filter((item) => item.l_discount >= 0.05 && item.l_discount <= 0.07 && item.l_quantity < 24)
    .aggregate({ revenue: sum((item) => item.l_extendedprice * item.l_discount) });
}

/** The profit on parts of one colour, by the supplier's nation and the year. */
function q9({ part, partsupp, supplier, nation, lineitem, orders }, { sum }) {
  const sellers = supplier
    .join(nation)
    .where("s_nationkey")
    .equalTo("n_nationkey")
    .with((seller, home) => ({ suppkey: seller.s_suppkey, nation: home.n_name }));
  const offers = partsupp
    .semiJoin(part.filter((each) => each.p_name.includes("green")))
    .where("ps_partkey")
    .equalTo("p_partkey")
    .join(sellers)
    .where("ps_suppkey")
    .equalTo("suppkey")
    .with((offer, seller) => ({ ...seller, partkey: offer.ps_partkey, cost: offer.ps_supplycost }));
  return lineitem
    .join(offers)
    .where("l_partkey", "l_suppkey")
    .equalTo("partkey", "suppkey")
    .with((item, offer) => ({
      orderkey: item.l_orderkey,
      nation: offer.nation,
      profit: item.l_extendedprice * (1 - item.l_discount) - offer.cost * item.l_quantity,
    }))
    .join(orders)
    .where("orderkey")
    .equalTo("o_orderkey")
    .with((sale, order) => ({ nation: sale.nation, year: order.o_orderdate.getUTCFullYear(), profit: sale.profit }))
    .groupBy("nation", "year")
    .aggregate({ profit: sum("profit") })
    .map(([[nation, year], { profit }]) => ({ nation, year, profit }))
    .sortBy("nation")
    .thenBy("year", "desc");
}

/** How many customers have placed no ordinary order, how many one, and so on. */
function q13({ customer, orders }, { count, sum }) {
  return customer
    .leftOuterJoin(orders.filter((order) => !/special.*requests/.test(order.o_comment)))
    .where("c_custkey")
    .equalTo("o_custkey")
    .with((buyer, order) => ({ custkey: buyer.c_custkey, orders: order === null ? 0 : 1 }))
    .groupBy("custkey")
    .aggregate({ orders: sum("orders") })
    .groupBy("1.orders")
    .aggregate({ customers: count() })
    .map(([orders, { customers }]) => ({ orders, customers }))
    .sortBy("customers", "desc")
    .thenBy("orders", "desc");
}

/** The hundred dearest orders of more than 300 pieces, with their customers. */
function q18({ lineitem, orders, customer }, { sum }) {
  const large = lineitem
    .groupBy("l_orderkey")
    .aggregate({ quantity: sum("l_quantity") })
    .map(([orderkey, { quantity }]) => ({ orderkey, quantity }))
    .filter((order) => order.quantity > 300);
  return orders
    .join(large)
    .where("o_orderkey")
    .equalTo("orderkey")
    .with((order, { orderkey, quantity }) => ({
      custkey: order.o_custkey,
      orderkey,
      orderdate: order.o_orderdate,
      price: order.o_totalprice,
      quantity,
    }))
    .join(customer)
    .where("custkey")
    .equalTo("c_custkey")
    .with((order, buyer) => ({ name: buyer.c_name, ...order }))
    .sortBy("price", "desc")
    .thenBy("orderdate")
    .first(100);
}

/** The hundred suppliers of a nation who most often were the only late one in a finished order that they shared. */
function q21({ nation, supplier, orders, lineitem }, { count }) {
  const sellers = supplier
    .semiJoin(nation.filter((home) => home.n_name === "SAUDI ARABIA"))
    .where("s_nationkey")
    .equalTo("n_nationkey");
  const delays = lineitem
    .filter((item) => item.l_receiptdate > item.l_commitdate)
    .join(sellers)
    .where("l_suppkey")
    .equalTo("s_suppkey")
    .with((item, seller) => ({ orderkey: item.l_orderkey, suppkey: item.l_suppkey, name: seller.s_name }))
    .semiJoin(orders.filter((order) => order.o_orderstatus === "F"))
    .where("orderkey")
    .equalTo("o_orderkey");
  const others = lineitem
    .join(delays)
    .where("l_orderkey")
    .equalTo("orderkey")
    .with((item, delay) => ({
      orderkey: delay.orderkey,
      suppkey: delay.suppkey,
      other: item.l_suppkey,
      isLate: item.l_receiptdate > item.l_commitdate,
    }))
    .filter((pair) => pair.other !== pair.suppkey);
  return delays
    .semiJoin(others)
    .where("orderkey", "suppkey")
    .equalTo("orderkey", "suppkey")
    .antiJoin(others.filter((pair) => pair.isLate))
    .where("orderkey", "suppkey")
    .equalTo("orderkey", "suppkey")
    .groupBy("name")
    .aggregate({ delays: count() })
    .map(([name, { delays }]) => ({ name, delays }))
    .sortBy("delays", "desc")
    .thenBy("name")
    .first(100);
}

export const pipelines = { q1, q3, q5, q6, q9, q13, q18, q21 };
