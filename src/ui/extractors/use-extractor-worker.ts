import { useEffect, useState } from "react";
import { Database, type Service } from "../../worker/database";
import type * as ExtractorService from "../../worker/extractor-service";

/** A worker for as long as the component lives, so that a slow extractor holds up no query. */
export function useExtractorWorker(): Service<typeof ExtractorService> {
  const [{ database, service }] = useState(() => {
    const own = new Database("");
    return { database: own, service: own.service<typeof ExtractorService>("extractor") };
  });
  useEffect(() => () => database.close(), [database]);
  return service;
}
