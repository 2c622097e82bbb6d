import axios from "axios";
import type { Settings } from "./settings";

export function courier(settings: Settings) {
  return axios.create({ baseURL: settings.depot, timeout: settings.patience });
}

export async function track(parcel: string, settings: Settings): Promise<string> {
  const reply = await axios.get<string[]>(`/parcels/${parcel}`, { timeout: settings.patience });
  return reply.data[0];
}
