//! Pages in a real browser, from `file://`.

use crate::support::{Run, Sandbox, project, text_of};

/// Loads `page` in a frame of this width and runs `script`, whose result comes back as text.
fn in_browser(sandbox: &Sandbox, page: &str, width: u32, script: &str) -> String {
    let harness = format!(
        "<body><iframe src='{page}' width={width} height=400></iframe><script>
        const frame = document.querySelector('iframe');
        const all = selector => [...frame.contentDocument.querySelectorAll(selector)];
        const until = async find => {{ while (!find()) await new Promise(done => setTimeout(done, 20)); return find(); }};
        const press = key => frame.contentDocument.activeElement.dispatchEvent(new KeyboardEvent('keydown', {{ key, bubbles: true }}));
        const follow = link => new Promise(done => {{ frame.onload = done; link.click(); }});
        frame.onload = () => (frame.onload = null, async () => {{ {script} }})().catch(String).then(result => document.body.textContent = result);
        </script>"
    );
    sandbox.write("harness.html", harness);
    let mut browser = sandbox.program("chromium");
    browser.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
    ]);
    browser.args([
        "--allow-file-access-from-files",
        "--virtual-time-budget=20000",
        "--user-data-dir=profile",
        "--dump-dom",
    ]);
    // Chromium will not start its sandbox as root.
    browser.args((sandbox.shell("id -u").clean() == "0\n").then_some("--no-sandbox"));
    text_of(
        &Run::of(browser.arg(format!("file://{}", sandbox.path("harness.html").display())), "")
            .succeeded(),
    )
    .trim()
    .to_owned()
}

#[test]
#[ignore = "needs Chromium"]
fn contents_links_land_on_their_headings() {
    let section = |title: &str| format!("## {title}\n\n{}", "Text.\n\n".repeat(30));
    let sandbox =
        Sandbox::with(&[("a.md", &["Same", "Same", "Ünï & `code`"].map(section).concat())]);
    sandbox.run("a.md --toc -N -o a.html").clean();
    let script = "return all('.toc a').map(link => {
        link.click();
        const heading = all(':target')[0], top = heading.getBoundingClientRect().top;
        return top >= 0 && top < 50 ? heading.textContent : 'missed';
    }).join('|')";
    assert_eq!(in_browser(&sandbox, "a.html", 1280, script), "1 Same|2 Same|3 Ünï & code");
}

#[test]
#[ignore = "needs Chromium"]
fn prose_is_beside_its_code_or_on_a_phone_above_it() {
    let sandbox = Sandbox::new();
    sandbox.write("queue.c", std::fs::read(project("corpus/c/queue.c")).unwrap());
    sandbox.run("queue.c --layout=side-by-side -o a.html").clean();
    let script = "const [prose, code] = ['.prose', '.code'].map(selector => all(selector)[0].getBoundingClientRect());
        const selection = frame.contentWindow.getSelection();
        selection.selectAllChildren(all('.code code')[0]);
        const fits = all('html')[0].scrollWidth <= frame.clientWidth;
        return [code.left >= prose.right ? 'beside' : 'above', fits, selection.toString().slice(0, 6), selection.toString().trim().split('\\n').length].join()";
    assert_eq!(in_browser(&sandbox, "a.html", 1280, script), "beside,true,enum {,6");
    assert_eq!(in_browser(&sandbox, "a.html", 390, script), "above,true,enum {,6");
}

#[test]
#[ignore = "needs Chromium"]
fn a_site_can_be_clicked_through() {
    let sandbox = crate::site::sources();
    sandbox.run("src -t html --out-dir site").clean();
    let script = "const seen = [];
        for (const text of ['lib/', 'deep/', 'a b.c', 'up', 'entry']) {
            await follow(all('main a, .pages a').find(link => link.textContent == text));
            const isStyled = getComputedStyle(all('body')[0]).overflowWrap == 'break-word';
            seen.push(isStyled && all('img').every(image => image.naturalWidth) ? frame.contentDocument.title : 'broken');
        }
        return seen.join('|')";
    assert_eq!(
        in_browser(&sandbox, "site/index.html", 1280, script),
        "lib/|deep/|Deep|The project|The entry"
    );
}

/// A site in which `parse` is a function far down its page, and a word on other pages.
fn searchable(style: &str) -> Sandbox {
    let filler: String = (0..40)
        .map(|number| format!("/// Helps to parse.\npub fn parse_{number}() {{}}\n\n"))
        .collect();
    let sandbox = Sandbox::with(&[
        ("README.md", "# Kit\n\nHow to parse a zebra."),
        (
            "src/one/two/lib.rs",
            &format!(
                "{filler}/// Reads the input.\npub fn parse() {{}}\n\n{}",
                filler.replace("parse_", "more_")
            ),
        ),
        (
            "src/one/two/<img src=x onerror=alert(1)>.rs",
            "/// A `</script><b>zebra</b>` & more.\npub fn stripes() {}\n",
        ),
    ]);
    sandbox.run(&format!(". --style={style} -t html --out-dir site")).clean();
    sandbox
}

#[test]
#[ignore = "needs Chromium"]
fn a_typed_query_leads_to_the_definition() {
    let script = "press('/');
        const box = frame.contentDocument.activeElement;
        box.value = 'parse';
        box.dispatchEvent(new Event('input'));
        await until(() => all('.results a')[0]);
        press('ArrowDown');
        await follow(frame.contentDocument.activeElement);
        const target = await until(() => all(':target')[0]), top = target.getBoundingClientRect().top;
        return [top >= 0 && top < 200, /parse(\\(\\)|$)/.test(target.textContent.trim()), all('html')[0].scrollWidth <= frame.clientWidth].join()";
    for style in ["api", "docco"] {
        let sandbox = searchable(style);
        for width in [1280, 390] {
            assert_eq!(
                in_browser(&sandbox, "site/index.html", width, script),
                "true,true,true",
                "{style} at {width}"
            );
        }
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_tree_opens_to_a_page_and_marks_it() {
    let script = "const files = await until(() => all('.tree a')[0] && all('.files')[0]), wasOpen = files.open;
        if (!wasOpen) files.querySelector('summary').click();
        const folder = all('.tree summary')[0], name = folder.textContent;
        folder.click();
        await follow(await until(() => all('.tree a').find(link => link.textContent == 'lib.rs' && link.offsetParent)));
        return [wasOpen, name, (await until(() => all('.tree [aria-current]')[0])).textContent].join()";
    let sandbox = searchable("api");
    assert_eq!(in_browser(&sandbox, "site/index.html", 1280, script), "true,src/one/two/,lib.rs");
    assert_eq!(in_browser(&sandbox, "site/index.html", 390, script), "false,src/one/two/,lib.rs");
}

#[test]
#[ignore = "needs Chromium"]
fn markup_in_names_and_comments_stays_text() {
    let script = "await until(() => all('.results a').length == 2 && all('.tree a').length > 2);
        const has = (selector, text) => all(selector)[0].textContent.includes(text);
        return [all('img, b').length, has('.results', '<\\/script><b>zebra</b>'), has('.results', '<img src'), has('.tree', '<img src')].join()";
    let page = "site/src/one/two/lib.rs.html?search=zebra";
    assert_eq!(in_browser(&searchable("api"), page, 1280, script), "0,true,true,true");
}

#[test]
#[ignore = "needs Chromium"]
fn a_name_is_found_with_its_package_or_by_its_end_and_a_page_only_once() {
    let sandbox = Sandbox::with(&[
        ("README.md", "# Zebra\n\nCall kit.OpenMainWindow."),
        ("a.go", "package kit\n\n// Opens.\nfunc OpenMainWindow() {}\n"),
    ]);
    sandbox.run(". --style=api -t html --out-dir site").clean();
    let script = "await until(() => all('.results a')[0]);
        return all('.results strong').map(name => name.textContent).join()";
    for (query, names) in [
        ("kit.OpenMainWindow", "OpenMainWindow,Zebra"),
        ("MainWindow", "OpenMainWindow,Zebra"),
        ("zebra", "Zebra"),
    ] {
        assert_eq!(
            in_browser(&sandbox, &format!("site/index.html?search={query}"), 1280, script),
            names
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_word_is_found_and_marked_however_it_is_embedded() {
    let text = "Una Canción. Call verify_lamp_state. โปรดอ่านเอกสารนี้\n\n```\nonly_here()\n```\n";
    let sandbox = Sandbox::with(&[("a.md", text)]);
    sandbox.run("a.md -t html --out-dir site").clean();
    for (query, marked) in [
        ("cancion", "Canción"),
        ("lamp_state", "lamp_state"),
        ("เอกสาร", "เอกสาร"),
        ("only_here", "only_here"),
    ] {
        let script = format!(
            "const box = await until(() => all('.search input')[0]);
            box.value = decodeURIComponent('{}');
            box.dispatchEvent(new Event('input'));
            await until(() => all('.results p')[0].textContent);
            return all('.results li:last-child mark').map(mark => mark.textContent).join('')",
            query.bytes().map(|byte| format!("%{byte:02x}")).collect::<String>()
        );
        assert_eq!(in_browser(&sandbox, "site/index.html", 1280, &script), marked);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_search_of_a_library_gives_the_definition_first() {
    let sandbox = crate::library::shop();
    sandbox.run("--site").clean();
    let script = "const input = await until(() => all('input[type=search]')[0]), firsts = [];
        for (const query of ['Cart', 'add', 'GiftCart.add', 'Item.price', 'shop.checkout', 'shop.TAX', 'getting started']) {
            input.value = query;
            input.dispatchEvent(new Event('input'));
            await until(() => all('[role=status]')[0].textContent.includes(`“${query}”`));
            firsts.push(all('.results a')[0].href.split('/site/')[1]);
        }
        return firsts.join(' ')";
    let expected = "shop/Cart.html shop/Cart.html#add shop/GiftCart.html#add shop/index.html#Item.price \
        shop/index.html#checkout shop/prices/index.html#TAX docs/start.md.html";
    assert_eq!(in_browser(&sandbox, "site/index.html", 1280, script), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn a_librarys_navigation_shows_modules_and_guides_and_its_pages_fit_a_phone() {
    let sandbox = crate::library::shop();
    sandbox.run("--site").clean();
    let script = "await until(() => all('.tree a')[0]);
        return [all('html')[0].scrollWidth <= frame.clientWidth, ...all('.tree a').map(link => link.textContent)].join()";
    assert_eq!(
        in_browser(&sandbox, "site/shop/Cart.html", 390, script),
        "true,shop,prices,Cart,GiftCart,Getting started"
    );
}
