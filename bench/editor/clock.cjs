// Runs inside tsserver, and answers each message with the CPU time used so far, in milliseconds.
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send((user + system) / 1000);
});
