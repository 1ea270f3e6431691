/* A part of a site that codedown wrote. */
codedown.receive("pages", {"name":"House","folders":[["src",["README.md.html","door.py.html","lamp.py.html"]]],"copies":["src/logo.svg"]});
