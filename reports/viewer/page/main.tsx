import { render } from "preact";
import { App } from "./app.js";
import { openDataSource } from "./source.js";
import "./styles/base.css";
import "./styles/charts.css";
import "./styles/profile.css";
import "./styles/transcript.css";

const root = document.getElementById("app");
if (root) render(<App source={openDataSource()} />, root);
