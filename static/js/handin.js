// Handing in: tells the server which fields this tab has changed, and keeps at it until they are saved.
(() => {
  const RETRY_MS = 4000;
  const form = document.getElementById("live");
  const offline = document.getElementById("offline");
  const tab = crypto.getRandomValues(new Uint32Array(2)).join("");
  const touched = new Map(); // Each field that is not saved yet, and how many saves had been sent when it changed.
  let saves = 0;
  let typedAt = 0;

  const save = () => htmx.trigger(form, "refresh");

  Idiomorph.defaults.callbacks.beforeNodeMorphed = (old, sent) => !sent.hasAttribute?.("data-unchanged");

  form.addEventListener("input", ({ target }) => {
    touched.set(target.name, saves);
    typedAt = Date.now();
  });

  form.addEventListener("htmx:configRequest", ({ detail }) => {
    detail.parameters.tab = `${tab}:${++saves}`;
    detail.parameters.touched = [...touched.keys()].join(" ");
  });

  // Counted here, since a reply leaves out the tasks that have not changed.
  function pointToGaps() {
    const typed = new FormData(form);
    for (const row of form.querySelectorAll(".answer-row.counts")) {
      row.classList.toggle("unfilled", !typed.get(row.querySelector("input").name)?.trim());
    }
    const note = document.getElementById("unfilled");
    const count = form.querySelectorAll(".answer-row.unfilled").length;
    if (note) Object.assign(note, { hidden: !count }).querySelector("b").textContent = count;
    for (const link of form.querySelectorAll("[data-first]")) {
      link.setAttribute("href", `#${form.querySelector(`.answer-row${link.dataset.first}`)?.id ?? "result"}`);
    }
  }
  pointToGaps();

  // Verdicts push the receipt down, out of sight.
  form.addEventListener("htmx:afterSwap", ({ detail }) => {
    pointToGaps();
    if (detail.requestConfig.parameters.ask === "hand-in") document.getElementById("handing-in").scrollIntoView({ block: "center" });
  });

  // A newer request aborts an older one, so a reply is always to the latest.
  form.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.successful) for (const [name, sent] of touched) if (sent < saves) touched.delete(name);
  });

  setInterval(() => {
    const isOwed = touched.size > 0 || !offline.hidden;
    if (isOwed && Date.now() - typedAt > RETRY_MS && !form.matches(".htmx-request, .pending")) save();
  }, RETRY_MS / 2);

  // A phone may close a page that is out of sight.
  document.addEventListener("visibilitychange", () => (document.hidden ? touched.size : !form.matches(".pending")) && save());
  addEventListener("beforeunload", (event) => touched.size > 0 && event.preventDefault());
})();
