// Streamlit adds a history entry for each change of the query, so Back would never leave the page.
export default function () {
  const path = location.pathname;
  const push = History.prototype.pushState;
  const inPlace = (state, title, url) => {
    const stays = location.pathname === path && new URL(url, location).pathname === path;
    (stays ? history.replaceState : push).call(history, state, title, url);
  };
  history.pushState = inPlace;
  return () => history.pushState === inPlace && delete history.pushState;
}
