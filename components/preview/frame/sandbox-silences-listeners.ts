let answer: boolean | undefined;

/**
 * Whether this browser withholds events from the console's own listeners in a frame whose sandbox forbids scripts.
 * WebKit does. The browser is asked, not recognised by name, so the sandbox gets strict again once that is mended.
 */
export function sandboxSilencesListeners(): boolean {
  if (answer !== undefined) return answer;
  const frame = document.createElement("iframe");
  frame.setAttribute("sandbox", "allow-same-origin");
  frame.hidden = true;
  document.documentElement.append(frame);
  let heard = false;
  const page = frame.contentDocument;
  page?.addEventListener("probe", () => (heard = true));
  page?.dispatchEvent(new Event("probe"));
  frame.remove();
  return (answer = page !== null && !heard);
}
