// Puts text on the clipboard. Safari allows that only within a click or a key press.

/** @typedef {import("./types.js").PageModule} Page */

export class Clipboard {
  /** Gives the awaited link, or nothing. @type {((link?: string) => void) | undefined} */
  #deliver;
  #remark = "";
  #page;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
  }

  /** @param {string} text */
  copy(text) {
    navigator.clipboard?.writeText(text).catch(() => this.#page.tell("The browser would not copy that.", true));
  }

  /** A link takes a while to make, so the clipboard is promised it now. */
  async expectLink() {
    this.#deliver?.();
    /** @type {Promise<string | undefined>} */
    const made = new Promise((resolve) => (this.#deliver = resolve));
    const content = made.then((link) =>
      link ? new Blob([link], { type: "text/plain" }) : Promise.reject(new Error()),
    );
    content.catch(() => {});
    const write = async () => navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]);
    const isWritten = write().then(
      () => true,
      () => false,
    );
    const link = await made;
    if (!link) return;
    try {
      if (!(await isWritten)) await navigator.clipboard.writeText(link);
      this.#page.tell(`The link is on the clipboard. ${this.#remark}`.trim(), false);
    } catch {
      history.replaceState(null, "", link);
      this.#page.tell(
        `The browser would not copy the link, so it is in the address bar. ${this.#remark}`.trim(),
        false,
      );
    }
  }

  /** @param {string | undefined} link @param {string} remark What the user should know of it. */
  deliverLink(link, remark) {
    this.#remark = remark;
    this.#deliver?.(link);
  }
}
