// For a course page: fits each Fitsite frame to the height that it reports.
addEventListener("message", ({ data, source }) => {
  if (data?.type !== "fitsite:height" || !Number.isFinite(data.height)) return;
  for (const frame of document.querySelectorAll("iframe")) {
    if (frame.contentWindow === source) frame.style.height = `${data.height}px`;
  }
});
// A frame that loaded before this script is asked again.
for (const frame of document.querySelectorAll("iframe")) frame.contentWindow?.postMessage({ type: "fitsite:measure" }, "*");
