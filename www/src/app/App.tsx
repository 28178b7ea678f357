import "./app.css";
import type { ComponentChildren } from "preact";
import { useContext, useErrorBoundary, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { messageOf, type Wasm } from "../engine/wasm.ts";
import { EmbedView } from "../lab/EmbedView.tsx";
import { LabView } from "../lab/LabView.tsx";
import { Notice } from "../ui/Notice.tsx";
import { Welcome } from "../welcome/Welcome.tsx";
import { Header } from "./Header.tsx";
import { lazy } from "./lazy.tsx";
import { usePageState } from "./page-state.ts";
import { ReportButton } from "./ReportButton.tsx";
import { type Route, sectionOf, useRoute } from "./router.ts";
import { useTitle } from "./title.ts";
import { Waiting } from "./Waiting.tsx";
import { WasmContext } from "./wasm-context.ts";

const LessonsView = lazy(() => import("../lessons/LessonsView.tsx"));
const CheckView = lazy(() => import("../check/CheckView.tsx"));
const CompareView = lazy(() => import("../compare/CompareView.tsx"));

/** Until there is a module, it shows all that needs none. */
export function App({ wasm }: { wasm?: Wasm }) {
  return (
    <WasmContext.Provider value={wasm}>
      <Page />
    </WasmContext.Provider>
  );
}

/** The whole page when the WebAssembly module cannot be had. */
export function StartFailure({ message }: { message: string }) {
  return (
    <main>
      <Failure title="QMC Lab cannot start" problem={message}>
        {message}
      </Failure>
    </main>
  );
}

function Page() {
  const route = useRoute();
  const wasm = useContext(WasmContext);
  const isEmbedded = useMemo(
    () => (wasm ? wasm.form(route.link).embed : /(^|&)embed=1/.test(route.link)),
    [wasm, route.link],
  );
  const main = useRef<HTMLElement>(null);
  const focusMain = () => main.current?.focus({ preventScroll: true });
  const [thrown, forget] = useErrorBoundary();
  useLayoutEffect(forget, [route]);

  if (isEmbedded) return wasm ? <EmbedView link={route.link} /> : <Waiting />;
  return (
    <>
      <Header view={route.view} onSkip={focusMain} />
      <main ref={main} tabIndex={-1}>
        {thrown ? (
          <Failure title="This view cannot be shown" problem={messageOf(thrown)}>
            {messageOf(thrown)} <a href="?">Go back to the laboratory.</a>
          </Failure>
        ) : (
          <View route={route} />
        )}
      </main>
    </>
  );
}

const TITLES: Record<string, string> = { lessons: "Lessons", check: "Check my code" };

function View({ route }: { route: Route }) {
  useTitle(Object.hasOwn(TITLES, route.view) ? TITLES[route.view] : undefined);
  if (!useContext(WasmContext) && route.view !== "lessons") {
    return (
      <div class="view lab">
        {sectionOf(route.view) === "lab" && <Welcome route={route} />}
        <Waiting />
      </div>
    );
  }
  switch (route.view) {
    case "lab":
    case "ask":
    case "present":
    case "saved":
    case "file":
      return <LabView route={route} />;
    case "lessons":
      return <LessonsView />;
    case "check":
      return <CheckView link={route.link} />;
    case "compare":
      return <CompareView query={route.rest} />;
    default:
      return (
        <Failure title="No such page">
          QMC Lab has no page called “{route.view}”. <a href="#/lab">Go to the laboratory.</a>
        </Failure>
      );
  }
}

interface FailureProps {
  title: string;
  /** If the fault may be ours: what to report. */
  problem?: string;
  children: ComponentChildren;
}

function Failure({ title, problem, children }: FailureProps) {
  usePageState("error");
  useTitle(title);
  return (
    <div class="view stack">
      <h1>{title}</h1>
      <Notice kind="error" actions={problem && <ReportButton problem={problem} />}>
        {children}
      </Notice>
    </div>
  );
}
