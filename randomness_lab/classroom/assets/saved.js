// Values that outlive a reload. Each tab prefers its own copy, so two people can share a browser.
// Storage may be switched off; the page then works until it is reloaded.
const PREFIX = "randomness-lab-classroom-1:";

function recall(name, stores = ["sessionStorage", "localStorage"]) {
  try {
    return stores.map((store) => JSON.parse(window[store].getItem(PREFIX + name))?.value).find(Boolean);
  } catch {
    return undefined;
  }
}

function remember(name, value, days) {
  try {
    for (const store of [sessionStorage, localStorage]) {
      store.setItem(PREFIX + name, JSON.stringify({ value, until: Date.now() + days * 864e5 }));
      for (const old of Object.keys(store).filter((key) => key.startsWith(PREFIX))) {
        if (JSON.parse(store.getItem(old)).until < Date.now()) store.removeItem(old);
      }
    }
  } catch {
    // See above.
  }
}
