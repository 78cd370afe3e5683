// The tables' columns, in Millrace's names for types. Dates stay text on every engine.
export const flightColumns = { date: "string", delay: "int", distance: "int", origin: "string", destination: "string" };

export const movieColumns = {
  Title: "string",
  "US Gross": "int?",
  "Worldwide Gross": "int?",
  "US DVD Sales": "int?",
  "Production Budget": "int?",
  "Release Date": "string",
  "MPAA Rating": "string",
  "Running Time min": "int?",
  Distributor: "string",
  Source: "string",
  "Major Genre": "string",
  "Creative Type": "string",
  Director: "string",
  "Rotten Tomatoes Rating": "int?",
  "IMDB Rating": "number?",
  "IMDB Votes": "int?",
};

// The last three serve only to compare outputs.
const sqlTypes = {
  string: "VARCHAR",
  int: "BIGINT",
  number: "DOUBLE",
  date: "DATE",
  cents: "DECIMAL(18, 2)",
  fourPlaces: "DECIMAL(18, 4)",
};

export const sqlType = (type) => sqlTypes[type.replace("?", "")];

export const sqlText = (text) => `'${text.replaceAll("'", "''")}'`;

/** The same columns as the `columns` argument of DuckDB's readers. */
export function sqlColumns(columns) {
  const fields = Object.entries(columns).map(([name, type]) => `'${name}': '${sqlType(type)}'`);
  return `{${fields.join(", ")}}`;
}
