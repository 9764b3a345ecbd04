// Redraws the report every few seconds, and keeps open the sections that the reader has opened.
const PERIOD_MS = 3000;

async function refresh() {
  const shown = document.querySelector("main");
  try {
    const response = await fetch(location.pathname);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main");
    if (fresh) {
      for (const section of fresh.querySelectorAll("details")) {
        section.open = document.getElementById(section.id)?.open ?? section.open;
      }
      shown.replaceWith(fresh);
    }
  } catch {
    if (!document.getElementById("gone")) {
      const notice = Object.assign(document.createElement("p"), {id: "gone", className: "warning"});
      notice.textContent = "The run no longer answers. If it has ended, its last results are report.html in its folder.";
      shown.prepend(notice);
    }
  }
  setTimeout(refresh, PERIOD_MS);
}

setTimeout(refresh, PERIOD_MS);
