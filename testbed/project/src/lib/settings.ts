import { z } from "zod";

export interface Settings {
  depot?: string;
  patience?: number;
}

const stored = z.object({ depot: z.string().optional(), patience: z.number().optional() });

export function readSettings(): Settings {
  const { depot } = stored.parse(JSON.parse(process.env.DESK ?? "{}"));
  return { depot };
}
