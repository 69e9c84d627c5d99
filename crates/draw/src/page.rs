//! One offline HTML file. Everything given to a [`Page`] is escaped, so text stays text, and the
//! page's policy forbids it to load anything.

use crate::picture::Picture;
use crate::text::escape;

const STYLE: &str = include_str!("../assets/page.css");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// An HTML document under construction.
#[derive(Clone, Debug)]
pub struct Page {
    title: String,
    body: Vec<String>,
}

impl Page {
    /// A page with this title as its first heading.
    pub fn new(title: &str) -> Self {
        let mut page = Self { title: escape(title), body: Vec::new() };
        page.element("h1", title);
        page
    }

    /// Starts a section.
    pub fn heading(&mut self, text: &str) -> &mut Self {
        self.element("h2", text)
    }

    /// Adds a paragraph.
    pub fn paragraph(&mut self, text: &str) -> &mut Self {
        self.element("p", text)
    }

    /// Adds text that is meant to be copied, such as a command.
    pub fn code(&mut self, text: &str) -> &mut Self {
        self.element("pre", text)
    }

    /// Adds a picture.
    pub fn figure(&mut self, picture: &Picture) -> &mut Self {
        self.markup(format!("<figure>\n{}</figure>", picture.svg()))
    }

    /// The whole document.
    pub fn html(&self) -> String {
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{}\n</body>\n</html>\n",
            self.title,
            self.body.join("\n")
        )
    }

    fn element(&mut self, tag: &str, text: &str) -> &mut Self {
        self.markup(format!("<{tag}>{}</{tag}>", escape(text)))
    }

    /// Adds HTML that the caller has escaped.
    pub(crate) fn markup(&mut self, html: String) -> &mut Self {
        self.body.push(html);
        self
    }
}
