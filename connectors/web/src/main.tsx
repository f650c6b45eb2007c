import { render } from "preact";
import { App } from "./app/app";
import { followServer } from "./app/live";
import "./styles/index.css";

followServer();
render(<App />, document.body);

// Browsers offer service workers only over HTTPS or on loopback. Without one, the page must be open before the signal goes.
if ("serviceWorker" in navigator) navigator.serviceWorker.register("/worker.js").catch(console.warn);
