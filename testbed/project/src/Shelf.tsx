import type { Settings } from "src/lib/settings";

function Sign(props: { text?: string }) {
  return <b>{props.text}</b>;
}

export function Shelf({ settings }: { settings: Settings }) {
  return <Sign text={settings.depot} />;
}
