import coal from "coalc/vite";

export default { plugins: [coal()] };
