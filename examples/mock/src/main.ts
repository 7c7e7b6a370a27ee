import { closeAccount, Mailer, signUp } from "./accounts.js";
import { mock } from "./mock.js";

async function main(): Promise<void> {
  const mailer = mock<Mailer>({ send: async (to, text) => console.log(`sent to ${to}: ${text}`) });
  console.log(`is a Mailer: ${mailer instanceof Mailer}`);

  await signUp(mailer, "ada@example.com");
  await closeAccount(mailer, "ada@example.com").catch((error: Error) => console.log(error.message));
}

void main();
