import express from "express";
import { track } from "@lib/courier";
import { readSettings } from "@lib/settings";

export const server = express();

server.get("/where", async (request, response) => {
  const parcel = request.headers["x-parcel"];
  response.send(await track(String(parcel), readSettings()));
});

export function label(stream: Uint8Array, signal?: AbortSignal) {
  return fetch("/labels", { body: String(stream.length), signal });
}
