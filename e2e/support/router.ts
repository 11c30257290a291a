import type { Page } from "@playwright/test";

/**
 * Runs `steps` while Next cannot catch up with the address, as happens for a moment on a busy machine.
 * React draws urgent updates at once, and wakes itself for a transition by a message, which is held back.
 */
export async function withRouterBehind(page: Page, steps: () => Promise<void>): Promise<void> {
  const hold = await page.evaluateHandle(() => {
    const post = Object.getOwnPropertyDescriptor(MessagePort.prototype, "postMessage")!;
    const held: [MessagePort, unknown][] = [];
    MessagePort.prototype.postMessage = function (this: MessagePort, message: unknown) {
      held.push([this, message]);
    };
    return {
      release() {
        Object.defineProperty(MessagePort.prototype, "postMessage", post);
        for (const [port, message] of held) port.postMessage(message);
      },
    };
  });
  await steps();
  await hold.evaluate((held) => held.release());
}
