export default function ({ parentElement: root, data: { label, text } }) {
  const button = root.querySelector("button");
  button.textContent = label;
  // The newer clipboard interface needs https, which a laptop in a classroom lacks.
  button.onclick = () => {
    const write = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
      event.stopPropagation();
    };
    document.addEventListener("copy", write, true);
    button.textContent = document.execCommand("copy") ? "Copied" : "This browser cannot copy: save it instead";
    document.removeEventListener("copy", write, true);
  };
}
