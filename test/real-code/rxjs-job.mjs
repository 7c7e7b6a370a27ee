// A job for rxjs. It runs in virtual time, and gives all that the subscribers saw.

export function useRxjs(rx) {
  // Errors that nobody handles are thrown from a timer, after the job has ended.
  rx.config.onUnhandledError = () => {};
  return [sweepOperators(rx), useSubjects(rx), useStandIns(rx)];
}

const describe = (error) => (error instanceof TypeError ? error.name : String(error?.message ?? error));

/** Runs `scene(watch)` until time ends. `watch(source)` subscribes, and records each notification with its time. */
function play(rx, scene) {
  const seen = [];
  const scheduler = new rx.TestScheduler(() => {});
  // A period of 0 would keep time from advancing.
  let actionsLeft = 300;
  scheduler.actions.shift = function () {
    if (actionsLeft-- < 0) throw new Error("Time stands still.");
    return Array.prototype.shift.call(this);
  };
  const withoutCycles = (_key, value) => (rx.isObservable(value) || value === scheduler ? "object of rxjs" : value);
  const note = (...what) =>
    void (seen.length < 200 && seen.push(JSON.stringify([scheduler.now(), ...what], withoutCycles)));
  const watch = (source, label = "") =>
    source.pipe(rx.take(20), rx.takeUntil(rx.timer(200))).subscribe({
      next: (value) => (rx.isObservable(value) ? watch(value, `${label}inner`) : note(label, value)),
      error: (error) => note(label, "error", describe(error)),
      complete: () => note(label, "complete"),
    });
  try {
    scheduler.run((helpers) => scene({ ...helpers, watch, note, scheduler }));
  } catch (error) {
    note("threw", describe(error));
  }
  return seen;
}

/** Gives every exported function many lists of arguments, fitting or not, and subscribes to what comes of it. */
function sweepOperators(rx) {
  // These make promises, or go on for ever with some of the arguments.
  const skipped =
    /^(__inline_|[A-Z]|(first|last)ValueFrom|animationFrames|expand|generate|repeat|retry|range|window(Time|When)|buffer(Time|When))/;
  const names = Object.keys(rx).filter((name) => typeof rx[name] === "function" && !skipped.test(name));
  const argumentLists = [
    () => [],
    () => [2],
    () => [3, 2],
    () => [(value) => value % 2],
    () => [(sum, value) => sum + value, 10],
    ({ cold }) => [(value) => cold("-a--b|", { a: value, b: -value })],
    ({ cold }) => [cold("--a---b----#", { a: 7, b: 8 })],
    ({ cold, hot }) => [[cold("-a-b|"), hot("--c|")]],
    ({ scheduler }) => [scheduler],
  ];
  const tryWith = (name, argumentsOf, marbles) =>
    play(rx, (tools) => {
      const made = rx[name](...argumentsOf(tools));
      const source = tools.cold(marbles, { a: 1, b: 2, c: 2, d: 5 }).pipe(rx.finalize(() => tools.note("finalized")));
      tools.watch(typeof made === "function" ? made(source) : made);
    });
  return names.map((name) => [
    name,
    argumentLists.flatMap((list) => ["-a-b--(cd)--a|", "ab---c#"].map((marbles) => tryWith(name, list, marbles))),
  ]);
}

function useSubjects(rx) {
  const makers = [
    () => new rx.Subject(),
    () => new rx.BehaviorSubject(0),
    () => new rx.ReplaySubject(2, 5),
    () => new rx.AsyncSubject(),
  ];
  return makers.map((make) =>
    play(rx, ({ cold, watch, note, scheduler }) => {
      const subject = make();
      cold("-a-b-c---d|").subscribe(subject);
      const early = watch(subject.asObservable(), "early");
      early.add(() => note("torn down", subject.observed, subject.value));
      scheduler.schedule(() => early.unsubscribe(), 4);
      for (const time of [6, 20]) scheduler.schedule(() => watch(subject.pipe(rx.share()), `at ${time}`), time);
    }),
  );
}

/** What users and their tests do to the library's objects, and its types do not show. */
function useStandIns(rx) {
  const spy = (target, name, note) => {
    const original = target[name];
    target[name] = function (...values) {
      note("spy", name);
      return original.apply(this, values);
    };
    return target;
  };
  const scenes = [
    ({ watch, note }) => watch(rx.of(1, 2).pipe(rx.mergeMap((n) => spy(rx.of(n, -n), "subscribe", note)))),
    ({ watch, note }) => watch(rx.concat(spy(rx.of(1), "pipe", note).pipe(rx.map(String)), rx.of(2))),
    ({ watch, note }) => {
      const subject = spy(new rx.BehaviorSubject(1), "getValue", note);
      watch(subject);
      note(subject.value);
    },
    ({ watch, note }) => {
      class Counted extends rx.Observable {
        subscribe(...values) {
          note("subscribed");
          return super.subscribe(...values);
        }
      }
      const source = new Counted((subscriber) => (subscriber.next(1), subscriber.complete()));
      watch(rx.forkJoin([source, rx.map((n) => n + 1)(source)]));
    },
    ({ note }) => {
      const [parent, child] = [spy(new rx.Subscription(), "remove", note), new rx.Subscription(() => note("child"))];
      parent.add(child);
      child.unsubscribe();
    },
  ];
  return scenes.map((scene) => play(rx, scene));
}
