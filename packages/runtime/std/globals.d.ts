// The one global that std needs of its host. Node and browsers both have it.
declare const performance: { now(): number };
