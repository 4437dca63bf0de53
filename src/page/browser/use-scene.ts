import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Draft } from "../draft.ts";
import { type Scene, sceneOf } from "./scene.ts";
import type { Searcher } from "./searcher.ts";
import type { Texts } from "./texts.ts";

/** With more jobs than this, drawing each move of a drag a second time for its optimum would slow the drag. */
const FEW_JOBS = 16;
/** So the optimum then waits for a pause of this many milliseconds. */
const PAUSE = 100;

/** The draft's scene, made again whenever the worker has narrowed one of its optima. */
export function useScene(draft: Draft, texts: Texts, searcher: Searcher): Scene {
  const [news, setNews] = useState(0);
  const scene = useMemo(
    () => sceneOf(draft, texts, (question) => searcher.bracket(question)),
    [draft, texts, news],
  );
  useLayoutEffect(() => {
    let timer: number | undefined;
    searcher.onNews = () => {
      timer ??= window.setTimeout(() => setNews(news + 1), draft.jobs.length > FEW_JOBS ? PAUSE : 0);
    };
    searcher.want(scene.open);
    return () => clearTimeout(timer);
  }, [scene]);
  return scene;
}
