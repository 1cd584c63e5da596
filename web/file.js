import { brief, find, html } from "./dom.js";
import { input } from "./form.js";
import { upload } from "./service.js";

/**
 * Uploads the chosen file, puts its id in the form, and says how it was read.
 * A shared link has an id and no file, and is left as it is.
 * @param {AbortSignal} signal
 */
export async function readFile(signal) {
  const file = input("file").files?.[0];
  if (!file) return;
  const reading = find("#reading", HTMLElement);
  reading.textContent = file.name;
  const { id, rows, omegaMin, omegaMax, readAs, warnings } = await upload(
    file,
    input("columns").value.trim(),
    signal,
  );
  if (id !== input("id").value) input("real").checked = omegaMin >= 0;
  input("id").value = id;
  const columns = readAs.columns
    .map(({ role, polar, number }) => `${polar ?? role} in column ${number}`)
    .join(", ");
  reading.append(
    `: ${rows} rows, ω from ${brief(omegaMin)} to ${brief(omegaMax)}; ${columns}; decimal ${readAs.decimal}.`,
    ...warnings.map(({ message }) => html("strong", {}, ` ${message}`)),
  );
}
