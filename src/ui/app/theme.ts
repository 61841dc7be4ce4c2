import { useSettings } from "../../workspace/settings";
import { useMedia } from "../kit/use-media";

/** The theme in effect. */
export function useTheme(): "light" | "dark" {
  const theme = useSettings((settings) => settings.theme);
  const systemIsDark = useMedia("(prefers-color-scheme: dark)");
  if (theme !== "system") return theme;
  return systemIsDark ? "dark" : "light";
}
