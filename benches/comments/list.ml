(* Lists documented definitions with OCaml's own parser. See `listers.py` for the format.

   Documentation is what the parser attaches as [ocaml.doc]. It gives a comment that touches two
   definitions to both, so such a comment is allowed for either and required of neither. So is an ordinary
   comment that touches a definition, which the parser gives to none. The file's own comment
   is one that stands alone before everything else. *)

#directory "+compiler-libs";;
#load "ocamlcommon.cma";;

open Parsetree

type definition = { name : string; first : int; last : int; holder : int; comments : (int * string) list }

let quoted text =
  let escape = function
    | ('"' | '\\' | '\n' | '\r') as sign -> Printf.sprintf "\\u%04x" (Char.code sign)
    | sign -> String.make 1 sign
  in
  "\"" ^ String.concat "" (List.map escape (List.of_seq (String.to_seq text))) ^ "\""

(* The offset and the text of each attribute of that name. *)
let texts wanted =
  List.filter_map (function
    | { attr_name; attr_payload = PStr [ { pstr_desc = Pstr_eval (value, _) } ] } when attr_name.txt = wanted -> (
        match value.pexp_desc with
        | Pexp_constant (Pconst_string (text, place, _)) -> Some (place.loc_start.pos_cnum, text)
        | _ -> None)
    | _ -> None)

let found = ref []
let holder = ref 0

let add ?(is_member = false) name (whole : Location.t) attributes =
  let first = whole.loc_start.pos_lnum and last = whole.loc_end.pos_lnum in
  if not is_member then holder := first;
  let holder = if is_member then !holder else 0 in
  found := { name; first; last; holder; comments = texts "ocaml.doc" attributes } :: !found

let rec bound pattern =
  match pattern.ppat_desc with
  | Ppat_var name -> name.txt
  | Ppat_constraint (inner, _) -> bound inner
  | _ -> "*"

let iterator =
  let base = Ast_iterator.default_iterator in
  let visit next note self node = note node; next self node in
  let named = Option.value ~default:"*" in
  let class_ node = add node.pci_name.txt node.pci_loc node.pci_attributes in
  { base with
    expr = (fun _ _ -> ());
    value_binding = (fun _ n -> add (bound n.pvb_pat) n.pvb_loc n.pvb_attributes);
    value_description = (fun _ n -> add n.pval_name.txt n.pval_loc n.pval_attributes);
    with_constraint = (fun _ _ -> ());
    type_declaration = visit base.type_declaration (fun n -> add n.ptype_name.txt n.ptype_loc n.ptype_attributes);
    type_extension = visit base.type_extension (fun n -> add "*" n.ptyext_path.loc n.ptyext_attributes);
    extension_constructor = visit base.extension_constructor (fun n -> add n.pext_name.txt n.pext_loc n.pext_attributes);
    constructor_declaration =
      visit base.constructor_declaration (fun n -> add ~is_member:true n.pcd_name.txt n.pcd_loc n.pcd_attributes);
    label_declaration =
      visit base.label_declaration (fun n -> add ~is_member:true n.pld_name.txt n.pld_loc n.pld_attributes);
    row_field = visit base.row_field (function
      | { prf_desc = Rtag (name, _, _) } as n -> add ~is_member:true name.txt n.prf_loc n.prf_attributes
      | _ -> ());
    module_declaration = visit base.module_declaration (fun n -> add (named n.pmd_name.txt) n.pmd_loc n.pmd_attributes);
    module_binding = visit base.module_binding (fun n -> add (named n.pmb_name.txt) n.pmb_loc n.pmb_attributes);
    module_type_declaration =
      visit base.module_type_declaration (fun n -> add n.pmtd_name.txt n.pmtd_loc n.pmtd_attributes);
    class_declaration = visit base.class_declaration class_;
    class_description = visit base.class_description class_;
    class_type_declaration = visit base.class_type_declaration class_;
    class_type_field = visit base.class_type_field (fun n ->
      match n.pctf_desc with
      | Pctf_method (name, _, _, _) | Pctf_val (name, _, _, _) -> add name.txt n.pctf_loc n.pctf_attributes
      | _ -> ());
    class_field = visit base.class_field (fun n ->
      match n.pcf_desc with
      | Pcf_method (name, _, _) | Pcf_val (name, _, _) -> add name.txt n.pcf_loc n.pcf_attributes
      | _ -> ());
  }

(* Fills [found], and gives the attribute that opens the file, if one does. *)
let read path =
  let channel = open_in_bin path in
  let lexbuf = Lexing.from_string (really_input_string channel (in_channel_length channel)) in
  close_in channel;
  found := [];
  if Filename.check_suffix path ".mli" then (
    let tree = Parse.interface lexbuf in
    iterator.signature iterator tree;
    match tree with { psig_desc = Psig_attribute opening } :: _ -> [ opening ] | _ -> [])
  else
    let tree = Parse.implementation lexbuf in
    iterator.structure iterator tree;
    match tree with { pstr_desc = Pstr_attribute opening } :: _ -> [ opening ] | _ -> []

let print path each =
  let is_shared comment = List.exists (fun other -> other != each && List.mem comment other.comments) !found in
  let allowed, own = List.partition (fun comment -> each.name = "*" || is_shared comment) each.comments in
  let is_ordinary (text, _) = not (String.length text > 0 && text.[0] = '*') in
  let ordinary = List.filter is_ordinary (Lexer.comments ()) in
  let rec above line =
    match List.find_opt (fun (_, (place : Location.t)) -> place.loc_end.pos_lnum = line - 1) ordinary with
    | Some comment -> comment :: above (snd comment).loc_start.pos_lnum
    | None -> []
  in
  let below = List.filter (fun (_, (place : Location.t)) -> place.loc_start.pos_lnum = each.last + 1) ordinary in
  let allowed = allowed @ List.map (fun (text, _) -> (0, text)) (above each.first @ below) in
  let joined comments = quoted (String.concat "\n\n" (List.map snd comments)) in
  Printf.printf {|{"file": %s, "name": %s, "first": %d, "last": %d, "holder": %d, "comment": %s, "allowed": %s}|}
    (quoted path) (quoted each.name) each.first each.last each.holder (joined own) (joined allowed);
  print_newline ()

let list path =
  match read path with
  | exception (Syntaxerr.Error _ | Lexer.Error _) -> ()
  | opening ->
      Printf.printf "{\"file\": %s}\n" (quoted path);
      let file = { name = ""; first = 0; last = 0; holder = 0; comments = texts "ocaml.text" opening } in
      List.iter (print path) (file :: List.rev !found)

let () =
  ignore (Warnings.parse_options false "-a");
  try while true do list (read_line ()) done with End_of_file -> ()
