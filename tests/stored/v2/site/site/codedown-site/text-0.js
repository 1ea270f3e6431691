/* A part of a site that codedown wrote. */
codedown.receive("text-0", [[0,0,"","House",""],[0,1,"house","House",""],[1,0,"","src/door.py","Opens the door."],[1,1,"srcdoorpy","src/door.py",""],[1,2,"open","open","Opens the door."],[2,0,"","src/lamp.py","Turns the lamp on."],[2,1,"srclamppy","src/lamp.py",""],[2,2,"on","on","Turns the lamp on."]]);
