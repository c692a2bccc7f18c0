// The script inside index.html. It is ES5, to reach a browser that cannot even parse poplab.js.
import { showObstacle } from "./splash.js";

showObstacle();
