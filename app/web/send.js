// Gives exports.cpp the function that ui/web/worker.ts passes in.
addToLibrary({
  dimerlab_send: (json, jsonSize, bytes, size) =>
    Module['onSend'](HEAPU8.slice(json, json + jsonSize), HEAPU8.slice(bytes, bytes + size)),
});
