// Typing that the server has not yet acknowledged, kept in the browser across a reload or a new sign-in.

export class Drafts {
  constructor(key) {
    this.key = key;
    this.working = true;
  }

  // Field name: {text, base, unit}. Always read afresh, since other tabs share it.
  all() {
    try {
      return JSON.parse(localStorage.getItem(this.key)) ?? {};
    } catch {
      return {};
    }
  }

  set(name, draft) {
    const drafts = { ...this.all(), [name]: draft };
    if (!draft) delete drafts[name];
    try {
      if (Object.keys(drafts).length) localStorage.setItem(this.key, JSON.stringify(drafts));
      else localStorage.removeItem(this.key);
    } catch {
      this.working = false;
    }
  }
}
