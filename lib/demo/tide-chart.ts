const TIDES = [
  ["February 2014", 6.42],
  ["January 1953", 6.18],
  ["December 1981", 5.97],
  ["March 2008", 5.9],
  ["October 1927", 5.84],
] as const;

const rows = TIDES.map(
  ([when, metres]) =>
    `<li data-metres="${metres}"><span>${when}</span><i style="width:${Math.round((metres / 6.42) * 100)}%"></i><b>${metres.toFixed(2)} m</b></li>`,
).join("");

/** An HTML infographic that reads well as it is, and has a script that adds a switch of units. */
export const TIDE_CHART = `<style>
.tides { font: 14px/1.3 system-ui, sans-serif; color: #22303c; margin: 0; padding: 8px 0; list-style: none }
.tides li { display: grid; grid-template-columns: 8em 1fr 4.2em; gap: 12px; align-items: center; padding: 6px 0 }
.tides i { height: 20px; background: #9db8c0 }
.tides li:first-child i { background: #c4533a }
.tides b { text-align: right }
</style><ol class="tides">${rows}</ol><script>
const button = document.body.appendChild(document.createElement("button"));
let feet = false;
button.textContent = "Show in feet";
button.onclick = () => {
  feet = !feet;
  button.textContent = feet ? "Show in metres" : "Show in feet";
  for (const row of document.querySelectorAll("li")) {
    const metres = Number(row.dataset.metres);
    row.lastChild.textContent = feet ? (metres * 3.281).toFixed(1) + " ft" : metres.toFixed(2) + " m";
  }
};
</script>`;
