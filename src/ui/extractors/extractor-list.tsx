import { FileCode2, Plus, ShieldAlert, Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { UserExtractor } from "../../sql/script-files";
import { type Draft, openDraft, useDraft } from "../../workspace/extractor-draft";
import { nameFault, removeExtractor } from "../../workspace/extractors";
import { useWorkspace } from "../../workspace/workspace";
import { IconButton } from "../kit/button";
import { ConsentDialog } from "./consent-dialog";
import { ExtractorDialog } from "./extractor-dialog";
import { TEMPLATES } from "./templates";
import "./extractors.css";

function newDraft(): Draft {
  let name = "MyLibrary.MyExtractor";
  for (let count = 2; nameFault(name, undefined); count++) name = `MyLibrary.MyExtractor${count}`;
  return { name, source: TEMPLATES.lines.source };
}

export function ExtractorList(): ReactElement {
  const extractors = useWorkspace((workspace) => workspace.extractors);
  const draft = useDraft((state) => state.draft);
  const [reviewing, setReviewing] = useState<UserExtractor>();

  return (
    <section className="extractors" aria-label="Extractors">
      <div className="extractors-head">
        <h2 className="section-title">Extractors</h2>
        <IconButton size="sm" icon={Plus} label="New extractor" onClick={() => openDraft(newDraft())} />
      </div>
      {extractors.length === 0 && <p className="muted">Read any file format with a few lines of JavaScript.</p>}
      {extractors.length > 0 && (
        <ul>
          {extractors.map((extractor) => {
            const { name, source, allowed } = extractor;
            const open = (): void => (allowed ? openDraft({ savedAs: name, name, source }) : setReviewing(extractor));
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
      {draft && <ExtractorDialog draft={draft} />}
      {reviewing && <ConsentDialog extractor={reviewing} onClose={() => setReviewing(undefined)} />}
    </section>
  );
}
