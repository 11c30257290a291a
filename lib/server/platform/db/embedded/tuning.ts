import { totalmem } from "node:os";

const megabytes = (share: number, least: number, most: number): string => {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
  return `${Math.round(Math.min(most, Math.max(least, memory * share)))}MB`;
};

/** Settings for bulk loads on a small machine that Galley shares. Every commit is still flushed to disk. */
export function tuning(): Record<string, string> {
  return {
    shared_buffers: megabytes(1 / 8, 128, 2048),
    effective_cache_size: megabytes(1 / 2, 512, 16_384),
    maintenance_work_mem: megabytes(1 / 32, 64, 512),
    work_mem: megabytes(1 / 256, 8, 64),
    max_connections: "200",
    max_wal_size: "4GB",
    wal_buffers: "64MB",
    // There are no replicas, and a restore can then skip the log.
    wal_level: "minimal",
    max_wal_senders: "0",
    // Also bounds the replay after a power cut.
    checkpoint_timeout: "10min",
    random_page_cost: "1.1",
    autovacuum_naptime: "15s",
    // Shared memory is only 64 MB in many containers, and parallel plans would run out of it.
    dynamic_shared_memory_type: process.platform === "win32" ? "windows" : "mmap",
    max_parallel_workers_per_gather: "0",
    jit: "off",
    log_checkpoints: "off",
    log_min_error_statement: "panic",
  };
}
