export class Mailer {
  constructor(readonly server: URL) {}

  async send(to: string, text: string): Promise<void> {
    await fetch(new URL("send", this.server), { method: "POST", body: JSON.stringify({ to, text }) });
  }

  async unsubscribe(address: string): Promise<void> {
    await fetch(new URL("unsubscribe", this.server), { method: "POST", body: address });
  }
}

export async function signUp(mailer: Mailer, address: string): Promise<void> {
  await mailer.send(address, "Welcome!");
}

export async function closeAccount(mailer: Mailer, address: string): Promise<void> {
  await mailer.unsubscribe(address);
}
