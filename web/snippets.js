/** The requests behind a panel, as code to paste. */

/** @typedef {{path: string, request: object}} Call */

const PYTHON_KEYWORDS = new Set(["from", "in", "lambda"]);

/** @type {Record<string, (calls: Call[], origin: string, hasToken: boolean) => string>} */
export const SNIPPETS = {
  curl(calls, origin, hasToken) {
    const token = hasToken ? ' -H "Authorization: Bearer $GEGENFORCE_TOKEN"' : "";
    const quote = (/** @type {string} */ text) => `'${text.replaceAll("'", "'\\''")}'`;
    return calls
      .map(({ path, request }) => `curl ${quote(origin + path)}${token} -d ${quote(JSON.stringify(request))}`)
      .join("\n");
  },

  Python(calls, origin) {
    const lines = calls.map(({ path, request }) => {
      const method = path.slice(1).replace(/\W/g, "_");
      const keywords = entries(request).map(([name, value]) => `    ${snakeCase(name)}=${python(value)},\n`);
      return `${method.replace("reconstruct_", "")} = client.${method}(\n${keywords.join("")})`;
    });
    return ["from gegenforce import Client", "", `client = Client("${origin}")`, ...lines].join("\n");
  },

  Wolfram(calls, origin) {
    const lines = calls.map(({ path, request }) => {
      const name = path
        .replace(/^\/(reconstruct\/)?/, "")
        .replace(/\W(.)/g, (_, letter) => letter.toUpperCase());
      return `${name} = Gegenforce["${path}", ${wolfram(request)}];`;
    });
    return [
      'PacletDirectoryLoad["clients/wolfram"]; Needs["Gegenforce`"];',
      `$GegenforceURL = "${origin}";`,
      ...lines,
    ].join("\n");
  },
};

/** @param {object} object */
function entries(object) {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

/** @param {string} name */
function snakeCase(name) {
  return PYTHON_KEYWORDS.has(name)
    ? `${name}_`
    : name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/**
 * @param {unknown} value
 * @returns {string}
 */
function python(value) {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (Array.isArray(value)) return `[${value.map(python).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const items = entries(value).map(([name, inner]) => `"${snakeCase(name)}": ${python(inner)}`);
  return `{${items.join(", ")}}`;
}

/**
 * @param {unknown} value
 * @returns {string}
 */
function wolfram(value) {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return String(value).replace(/e\+?/, "*^");
  if (Array.isArray(value)) return `{${value.map(wolfram).join(", ")}}`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const items = entries(value).map(([name, inner]) => `"${name}" -> ${wolfram(inner)}`);
  return `<|${items.join(", ")}|>`;
}
