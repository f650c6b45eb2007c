import { session } from "./state";

export const App = () => <h1>zerk {session.value?.site}</h1>;
