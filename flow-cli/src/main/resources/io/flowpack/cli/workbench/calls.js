/* exported TOKEN, call, CallError, say */

/** Read once, so that this page never speaks to a later workbench, which may have another start. */
const TOKEN = new URLSearchParams(location.hash.slice(1)).get("token");

/** A call that got no answer. Its status is 0 if the server was not reached. */
class CallError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string} method @param {string} path @param {object} [body] */
async function call(method, path, body) {
  const unreached = () => {
    throw new CallError(0, "Flowpack does not answer; it may have ended. You can still save.");
  };
  const response = await fetch(`/api/${path}`, {
    method,
    headers: { Authorization: `Bearer ${TOKEN}`, "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
  }).catch(unreached);
  if (response.status === 401) {
    throw new CallError(401, "Open the whole address that flowpack explore printed last.");
  }
  const answer = await response.json().catch(unreached);
  if (!response.ok) throw new CallError(response.status, answer.error);
  return answer;
}

/** Shows a notice or an error, the latter in the dialog that is open if there is one. @param {unknown} what */
function say(what) {
  const isError = what instanceof Error;
  const inDialog = d3.select("dialog[open] [role=alert]");
  (isError && !inDialog.empty() ? inDialog : d3.select("#message"))
    .classed("error", isError)
    .text(isError ? what.message : String(what));
}
