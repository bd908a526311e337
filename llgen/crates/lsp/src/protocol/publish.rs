//! Works out which documents need their diagnostics sent, and which need them cleared.

use std::collections::BTreeMap;

use lsp_types::{PublishDiagnosticsParams, Uri};

use super::client::Client;
use super::uri;
use crate::document::Document;
use crate::files::Files;
use crate::service::Service;

/// What the editor was last told of each document, by its URI.
#[derive(Default)]
pub struct Published(BTreeMap<String, PublishDiagnosticsParams>);

impl Published {
    /// The notifications that bring the editor up to date. Each new version of a document that the
    /// service covers gets one, even if it has no problems.
    pub fn update(
        &mut self,
        service: &dyn Service,
        files: &Files,
        client: &Client,
    ) -> Vec<PublishDiagnosticsParams> {
        let clean = |document: &Document| {
            let version = document.buffer.as_ref().map(|buffer| buffer.version);
            PublishDiagnosticsParams::new(uri::of(document), version, Vec::new())
        };
        let covered = files.all_open().filter(|document| service.covers(document));
        let mut now = BTreeMap::from_iter(covered.map(|d| (uri::of(d).0, clean(d))));
        for problem in service.problems() {
            let document = &problem.location.document;
            let params = now
                .entry(uri::of(document).0)
                .or_insert_with(|| clean(document));
            params.diagnostics.push(client.diagnostic(&problem));
        }
        let gone = self.0.keys().filter(|&uri| !now.contains_key(uri));
        let cleared =
            gone.map(|uri| PublishDiagnosticsParams::new(Uri(uri.clone()), None, Vec::new()));
        let changed = now
            .iter()
            .filter(|&(uri, params)| self.0.get(uri) != Some(params));
        let updates = cleared
            .chain(changed.map(|(_, params)| params.clone()))
            .collect();
        self.0 = now;
        updates
    }
}
