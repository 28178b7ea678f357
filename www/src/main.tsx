import "./styles/fonts.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./ui/ui.css";
import "./ui/theme.ts";
import "./engine/client.ts";
import { render } from "preact";
import { App, StartFailure } from "./app/App.tsx";
import { startRouter } from "./app/router.ts";
import { loadWasm, messageOf } from "./engine/wasm.ts";

/** Type that arrives after the first paint moves the layout, so the page waits for it, briefly. */
function fontsReady(): Promise<unknown> {
  const load = (face: string, sample: string) => document.fonts.load(face, sample);
  const faces = [
    load('1em "Lab Sans"', "aα"),
    load('600 1em "Lab Sans"', "a"),
    load('1em "Lab Serif"', "a"),
  ];
  return Promise.race([
    Promise.allSettled(faces),
    new Promise((resolve) => setTimeout(resolve, 2000)),
  ]);
}

async function start(root: HTMLElement): Promise<void> {
  startRouter();
  let page = <App />;
  const loaded = loadWasm().then(
    (wasm) => (page = <App wasm={wasm} />),
    (thrown) => (page = <StartFailure message={messageOf(thrown)} />),
  );
  await fontsReady();
  root.replaceChildren();
  render(page, root);
  render(await loaded, root);
}

// The gate may have turned the browser away, or sent a sandboxed frame elsewhere.
if (!("turnedAway" in document.documentElement.dataset)) {
  start(document.getElementById("app") ?? document.body);
}
