import { FileCode2, Plus, ShieldAlert, Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { UserExtractor } from "../../sql/script-files";
import { nameFault, removeExtractor } from "../../workspace/extractors";
import { showToast } from "../../workspace/toasts";
import { useWorkspace } from "../../workspace/workspace";
import { useBenchState } from "../app/bench-context";
import { IconButton } from "../kit/button";
import { ConsentDialog } from "./consent-dialog";
import { type Draft, ExtractorDialog } from "./extractor-dialog";
import { TEMPLATES } from "./templates";
import "./extractors.css";

function newDraft(): Draft {
  let name = "MyLibrary.MyExtractor";
  for (let count = 2; nameFault(name, undefined); count++) name = `MyLibrary.MyExtractor${count}`;
  return { name, source: TEMPLATES.lines.source };
}

export function ExtractorList(): ReactElement {
  const extractors = useWorkspace((workspace) => workspace.extractors);
  const error = useBenchState((state) => state.error);
  const [draft, setDraft] = useState<Draft>();
  const [reviewing, setReviewing] = useState<UserExtractor>();
  const [answered, setAnswered] = useState<typeof error>();
  // A run that fails for want of consent asks for it, once.
  const awaited =
    error === answered
      ? undefined
      : extractors.find(({ name, allowed }) => !allowed && error?.message.startsWith(`${name} `));
  const asking = reviewing ?? awaited;

  function closeDraft(unsaved?: Draft): void {
    setDraft(undefined);
    if (unsaved)
      showToast("The extractor was not saved.", { action: { label: "Reopen", run: () => setDraft(unsaved) } });
  }

  function closeConsent(): void {
    setReviewing(undefined);
    setAnswered(error);
  }

  return (
    <section className="extractors" aria-label="Extractors">
      <div className="extractors-head">
        <h2 className="section-title">Extractors</h2>
        <IconButton size="sm" icon={Plus} label="New extractor" onClick={() => setDraft(newDraft())} />
      </div>
      {extractors.length === 0 && <p className="muted">Read any file format with a few lines of JavaScript.</p>}
      {extractors.length > 0 && (
        <ul>
          {extractors.map((extractor) => {
            const { name, source, allowed } = extractor;
            const open = (): void => (allowed ? setDraft({ savedAs: name, name, source }) : setReviewing(extractor));
            return (
              <li key={name}>
                <button type="button" className="extractor-item" title={name} onClick={open}>
                  {allowed ? <FileCode2 aria-hidden /> : <ShieldAlert aria-hidden />}
                  <span>{name}</span>
                  {!allowed && <em>Review</em>}
                </button>
                <IconButton
                  size="sm"
                  icon={Trash2}
                  label={`Remove ${name}`}
                  onClick={() => removeExtractor(extractor)}
                />
              </li>
            );
          })}
        </ul>
      )}
      {draft && <ExtractorDialog start={draft} onClose={closeDraft} />}
      {asking && <ConsentDialog extractor={asking} onClose={closeConsent} />}
    </section>
  );
}
