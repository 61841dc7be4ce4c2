import { CircleAlert } from "lucide-react";
import { Component, type ReactNode, Suspense } from "react";
import { messageOf } from "../../workspace/toasts";
import { Button } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { Loading } from "../kit/progress";

/** Keeps a part that is still loading, or that broke, from taking the rest of the page with it. */
export class Boundary extends Component<{ children: ReactNode; quiet?: boolean }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { children, quiet } = this.props;
    const { failure } = this.state;
    if (failure === undefined) return <Suspense fallback={!quiet && <Loading label="Loading" />}>{children}</Suspense>;
    const actions = (
      <>
        <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </>
    );
    return (
      <EmptyState icon={CircleAlert} title="This part could not be shown" actions={actions}>
        {failure}
      </EmptyState>
    );
  }
}
