import type { VNode } from "preact";
import { InputError } from "../../../kernel/basics/errors.ts";
import { MODEL_NAMES, type ModelName, modelNamed } from "../../../meaning/model/models.ts";
import { readable } from "../../../report/words.ts";
import type { Draft } from "../../draft.ts";
import { parseTime, withModel } from "../edits.ts";
import type { Editor } from "../history.ts";
import { orInputError } from "../texts.ts";
import { Cell } from "./fields.tsx";

const TIE_CHOICES = ["keep", "preempt"] as const;

/** The model, the common setup time, and H's tie rule. */
export function ModelSettings({ editor }: { editor: Editor }): VNode {
  const { draft, edit } = editor;
  const { model, ties, otherTies } = draft;
  const uniform = TIE_CHOICES.find((choice) => ties === choice && otherTies === choice);
  const withRepeat = (text: string): Draft => {
    const changed = orInputError(() => modelNamed("startup", text.trim()));
    if (changed instanceof InputError) throw new InputError("this must be a fraction from 0 to 1");
    return { ...draft, model: changed };
  };
  return (
    <div class="settings">
      <label>
        model
        <select
          value={model.name}
          onChange={({ currentTarget: { value } }) =>
            edit(withModel(draft, modelNamed(value as ModelName, value === "startup" ? "1" : undefined)))
          }
        >
          {MODEL_NAMES.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {!model.ownSetups && (
        <span>
          <i>s</i> =
          <Cell
            editor={editor}
            label="setup time"
            value={readable(draft.setup)}
            typed={(text) => ({ ...draft, setup: parseTime(text) })}
          />
        </span>
      )}
      {model.name === "startup" && (
        <span>
          repeat
          <Cell editor={editor} label="repeat" value={`${model.repeat}`} typed={withRepeat} />
        </span>
      )}
      <label>
        H’s ties
        <select
          value={uniform ?? "as chosen"}
          onChange={({ currentTarget: { value } }) => {
            const choice = TIE_CHOICES.find((known) => known === value);
            if (choice) edit({ ...draft, ties: choice, otherTies: choice });
          }}
        >
          {[...TIE_CHOICES, ...(uniform ? [] : ["as chosen"])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
    </div>
  );
}
