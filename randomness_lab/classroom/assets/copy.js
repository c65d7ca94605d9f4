export default function ({ parentElement: root, data: { label, text } }) {
  const button = root.querySelector("button");
  button.textContent = label;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text); // repairs.js supplies this over plain http
      button.textContent = "Copied";
    } catch {
      button.textContent = "This browser cannot copy: save it instead";
    }
  };
}
