/* A part of a site that codedown wrote. */
codedown.receive("shards", {"words":["=door"],"text":[0]});
