import type { Suggestions } from "../../theories/cases/decide.ts";
import { advisorFor } from "./advisor.ts";
import { StackedSimplex } from "./simplex.ts";

export const SUGGESTIONS: Suggestions = { simplex: () => new StackedSimplex(), advisor: advisorFor };
