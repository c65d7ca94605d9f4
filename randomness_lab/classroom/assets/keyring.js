export default function ({ data: { keys, days }, setStateValue }) {
  const saved = recall("keys", ["localStorage"]) ?? {};
  const kept = Object.entries({ ...saved, ...keys }).filter(([, key]) => key);
  remember("keys", Object.fromEntries(kept.slice(-20)), days);
  if (Object.keys(saved).some((code) => !(code in keys))) setStateValue("saved", saved);
}
