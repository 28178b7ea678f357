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
  const faces = ['1em "Lab Sans"', '600 1em "Lab Sans"', '1em "Lab Serif"', '1em "Lab Math"'];
  return Promise.race([
    Promise.allSettled(faces.map((face) => document.fonts.load(face))),
    new Promise((resolve) => setTimeout(resolve, 2000)),
  ]);
}

async function start(root: HTMLElement): Promise<void> {
  startRouter();
  const page = await Promise.all([loadWasm(), fontsReady()]).then(
    ([wasm]) => <App wasm={wasm} />,
    (thrown) => <StartFailure message={messageOf(thrown)} />,
  );
  root.replaceChildren();
  render(page, root);
}

start(document.getElementById("app") ?? document.body);
