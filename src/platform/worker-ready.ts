/**
 * Resolves at a worker's first message, and rejects if its code does not load. A worker that uses harfbuzzjs drops all
 * that is sent to it while that is loading, so it speaks first.
 */
export function whenReady(worker: Worker, fault: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.addEventListener('message', resolve, { once: true });
    worker.addEventListener('error', () => reject(new Error(fault)));
  });
}
