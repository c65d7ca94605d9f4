// The cards to vote on. They are only ever added at the end, so that nothing moves under a finger or loses the focus.
const BALLOT = 10;

const stripOf = (flips, alphabet) => el("div.strip", { role: "img", ariaLabel: spoken(flips, alphabet) }, runTiles(flips, alphabet));

function drawBallot(list, { ballot, numbers, alphabet }, held, onVote) {
  // A removed student's card goes, and another may take its place.
  for (const card of [...list.children]) {
    if (!numbers.includes(Number(card.dataset.number))) card.remove();
  }
  for (const { number, flips, call } of ballot) {
    let card = list.querySelector(`[data-number="${number}"]`);
    if (!card && (call || list.children.length < BALLOT)) {
      const button = (value, label) => el("button", { type: "button", value, onclick: () => onVote(number, value) }, label);
      const choice = el("div.sides", { role: "group", ariaLabel: `No. ${number}` }, button("real", "Real"), button("fake", "Fake"));
      card = list.appendChild(el("div.ballot", el("h2", `No. ${number} `, el("small")), stripOf(flips, alphabet), choice));
      card.dataset.number = number;
    }
    if (card) card.dataset.call = call ?? "";
  }
  for (const card of list.children) {
    const waiting = held[card.dataset.number];
    setText(card.querySelector("small"), waiting ? "kept on this phone" : card.dataset.call ? "✓ sent" : "");
    for (const button of card.querySelectorAll("button")) button.ariaPressed = button.value === (waiting ?? card.dataset.call);
  }
}

function reviewed({ number, flips, call, truth }, alphabet) {
  const mark = !truth ? "not known" : call === truth ? "✓ right" : `✗ it was ${truth}`;
  return el("div.ballot", el("h2", `No. ${number} `, el("small", `You said ${call}: ${mark}`)), stripOf(flips, alphabet));
}
