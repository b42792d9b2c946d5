# Served as /openapi.json. The tests check every route and every reply against it.
openapi: "3.1.0"
info:
  title: Hopline
  version: "0.1.0"
  description: A multi-tenant GraphRAG retrieval server. Later versions may add fields to replies.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers: [{url: "/"}]
security: [{bearer: []}]
paths:
  "/v1/tenants":
    get:
      operationId: listTenants
      tags: [Tenants]
      summary: List tenants (admin).
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/cursor"}]
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/TenantPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}":
    put:
      operationId: putTenant
      tags: [Tenants]
      summary: Create a tenant or change its settings (admin).
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TenantChange"}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Tenant"}}}}
        "201":
          description: Created
          content: {application/json: {schema: {$ref: "#/components/schemas/Tenant"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: getTenant
      tags: [Tenants]
      summary: "A tenant's counts, settings and usage."
      parameters: [{$ref: "#/components/parameters/tenant"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Tenant"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteTenant
      tags: [Tenants]
      summary: Erase a tenant (admin).
      parameters: [{$ref: "#/components/parameters/tenant"}]
      responses: {"204": {description: Done}, default: {$ref: "#/components/responses/Problem"}}
  "/v1/tenants/{tenant}/keys":
    post:
      operationId: createKey
      tags: [Tenants]
      summary: Create a key (admin).
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewKey"}
      responses:
        "201":
          description: Created
          content: {application/json: {schema: {$ref: "#/components/schemas/Key"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listKeys
      tags: [Tenants]
      summary: List keys (admin).
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/KeyPage"}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/keys/{key}":
    delete:
      operationId: revokeKey
      tags: [Tenants]
      summary: Revoke a key (admin).
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/key"}]
      responses: {"204": {description: Done}, default: {$ref: "#/components/responses/Problem"}}
  "/v1/tenants/{tenant}/tokens":
    post:
      operationId: createToken
      tags: [Tenants]
      summary: "Make a short-lived token that only reads, and sees no more than the key that asks."
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewToken"}
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Token"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/reindex":
    post:
      operationId: reindex
      tags: [Tenants]
      summary: "Rebuild derived data, or change to the server's embedder (admin)."
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/wait"}]
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/me":
    get:
      operationId: identify
      tags: [Tenants]
      summary: "The caller's own role and tenant."
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Identity"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/documents/{id}":
    put:
      operationId: putDocument
      tags: [Documents]
      summary: Store one file.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/id"}
        - {$ref: "#/components/parameters/wait"}
        - {name: title, in: query, schema: {type: string}}
        - {name: url, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/metadata"}
      requestBody: {required: true, content: {application/octet-stream: {schema: {type: string, format: binary}}, "*/*": {schema: {type: string, format: binary}}}}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: getDocument
      tags: [Documents]
      summary: A document with its markdown.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/id"}
        - {name: include, in: query, schema: {type: string, enum: [chunks]}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/Document"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchDocument
      tags: [Documents]
      summary: "Change a document's metadata, title or URL."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/id"}
        - {$ref: "#/components/parameters/wait"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DocumentPatch"}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteDocument
      tags: [Documents]
      summary: Delete a document.
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/id"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Deleted"}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/documents":
    post:
      operationId: postDocuments
      tags: [Documents]
      summary: "Store up to 1,000 documents or files."
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/wait"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DocumentBatch"}
          application/x-ndjson: {schema: {type: string}}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/FileBatch"}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listDocuments
      tags: [Documents]
      summary: List documents in the order of their ids.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
        - {$ref: "#/components/parameters/prefix"}
        - {$ref: "#/components/parameters/filter"}
        - {name: maxReadiness, in: query, schema: {type: integer}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/DocumentPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchDocuments
      tags: [Documents]
      summary: "Change the metadata of every document within a prefix, a filter or both."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/prefix"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/wait"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DocumentsPatch"}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteByPrefix
      tags: [Documents]
      summary: "Delete every document within a literal prefix, a filter or both."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {name: prefix, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/filter"}
        - {name: wait, in: query, description: "Wait for the reply's job, if it has one.", schema: {type: boolean}}
        - {name: dryRun, in: query, schema: {type: boolean}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Deleted"}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/moves":
    post:
      operationId: moveDocuments
      tags: [Documents]
      summary: "Give a new id to one document, or to all under a prefix."
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/wait"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Move"}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/origins":
    post:
      operationId: recordOrigins
      tags: [Documents]
      summary: "Note where stored documents came from, and learn which came from elsewhere before."
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Origins"}
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ChangedOrigins"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/jobs":
    get:
      operationId: listJobs
      tags: [Documents]
      summary: "List jobs, newest first."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
        - {$ref: "#/components/parameters/results"}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/JobPage"}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/jobs/{job}":
    get:
      operationId: getJob
      tags: [Documents]
      summary: A job and its results so far.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/job"}
        - {$ref: "#/components/parameters/results"}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelJob
      tags: [Documents]
      summary: Cancel what is left of a job.
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/job"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/jobs/{job}/retry":
    post:
      operationId: retryJob
      tags: [Documents]
      summary: Retry what failed.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/job"}
        - {$ref: "#/components/parameters/wait"}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/search":
    post:
      operationId: search
      tags: [Retrieval]
      summary: Find passages and facts.
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SearchRequest"}}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/SearchReply"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/context":
    post:
      operationId: context
      tags: [Retrieval]
      summary: A numbered block for your own prompt.
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ContextRequest"}}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/ContextReply"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/query":
    post:
      operationId: query
      tags: [Retrieval]
      summary: "A cited answer. A stream has the events sources, token, and done or error."
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/QueryRequest"}}}
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Answer"}}
            text/event-stream: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/stats":
    get:
      operationId: graphStats
      tags: [Graph]
      summary: "The graph's size and shape."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/GraphStats"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/entities":
    get:
      operationId: listEntities
      tags: [Graph]
      summary: "Entities, most mentioned first."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
        - {name: q, in: query, schema: {type: string}}
        - {name: type, in: query, schema: {type: string}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/EntityPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/facts":
    get:
      operationId: listFacts
      tags: [Graph]
      summary: "Facts that match; a missing part is a wildcard."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
        - {name: subject, in: query, schema: {type: string}}
        - {name: predicate, in: query, schema: {type: string}}
        - {name: object, in: query, schema: {type: string}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/FactPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/neighbors":
    get:
      operationId: neighbors
      tags: [Graph]
      summary: The facts around an entity.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
        - {$ref: "#/components/parameters/limit"}
        - {name: entity, in: query, required: true, schema: {type: string}}
        - {name: type, in: query, schema: {type: string}}
        - {name: depth, in: query, schema: {type: integer, default: 1}}
        - {name: direction, in: query, schema: {type: string, enum: [out, in, both], default: both}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/Neighbors"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/mentions":
    get:
      operationId: listMentions
      tags: [Graph]
      summary: "The passages that name an entity by any alias, its own page first."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
        - {name: entity, in: query, required: true, schema: {type: string}}
        - {name: type, in: query, schema: {type: string}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/MentionPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/path":
    get:
      operationId: path
      tags: [Graph]
      summary: A shortest path.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
        - {name: from, in: query, required: true, schema: {type: string}}
        - {name: fromType, in: query, schema: {type: string}}
        - {name: to, in: query, required: true, schema: {type: string}}
        - {name: toType, in: query, schema: {type: string}}
        - {name: maxDepth, in: query, schema: {type: integer, default: 5}}
        - {name: directed, in: query, schema: {type: boolean}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Path"}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/communities":
    get:
      operationId: listCommunities
      tags: [Graph]
      summary: "Communities, largest first."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/CommunityPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/export":
    get:
      operationId: exportGraph
      tags: [Graph]
      summary: The whole graph.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/filter"}
        - {$ref: "#/components/parameters/prefix"}
        - {name: format, in: query, schema: {type: string, enum: [json, graphml, cypher], default: json}}
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Graph"}}
            application/graphml+xml: {schema: {type: string}}
            text/plain: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/import":
    post:
      operationId: importGraph
      tags: [Graph]
      summary: Merge in an exported graph as one document.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {name: documentId, in: query, required: true, schema: {type: string}}
        - {$ref: "#/components/parameters/metadata"}
        - {$ref: "#/components/parameters/wait"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Graph"}}}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/merges":
    post:
      operationId: addMerge
      tags: [Graph]
      summary: "Merge names, or keep them apart."
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewMerge"}}}
      responses:
        "201":
          description: Created
          content: {application/json: {schema: {$ref: "#/components/schemas/Merge"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listMerges
      tags: [Graph]
      summary: List the rules.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/MergePage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/graph/merges/{merge}":
    delete:
      operationId: deleteMerge
      tags: [Graph]
      summary: Undo a rule.
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/merge"}]
      responses: {"204": {description: Done}, default: {$ref: "#/components/responses/Problem"}}
  "/v1/tenants/{tenant}/sources":
    get:
      operationId: listSources
      tags: [Sources]
      summary: List sources.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/SourcePage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/sources/{name}":
    put:
      operationId: putSource
      tags: [Sources]
      summary: Create or replace a source.
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/name"}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewSource"}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Source"}}}}
        "201":
          description: Created
          content: {application/json: {schema: {$ref: "#/components/schemas/Source"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: getSource
      tags: [Sources]
      summary: A source and its last run.
      parameters: [{$ref: "#/components/parameters/tenant"}, {$ref: "#/components/parameters/name"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Source"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteSource
      tags: [Sources]
      summary: Delete a source.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/name"}
        - {name: deleteDocuments, in: query, schema: {type: boolean}}
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/DeletedSource"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/sources/{name}/sync":
    post:
      operationId: syncSource
      tags: [Sources]
      summary: Sync now.
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/name"}
        - {$ref: "#/components/parameters/wait"}
        - {name: full, in: query, schema: {type: boolean}}
      responses:
        "200": {$ref: "#/components/responses/FinishedJob"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/sources/{name}/events":
    post:
      operationId: postEvent
      tags: [Sources]
      summary: A signed event from a CMS.
      security: []
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/name"}
        - {$ref: "#/components/parameters/wait"}
      requestBody: {required: true, content: {application/json: {schema: {type: object}}}}
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: "#/components/schemas/Job"}
                  - {$ref: "#/components/schemas/IgnoredEvent"}
        "202": {$ref: "#/components/responses/AcceptedJob"}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/changes":
    get:
      operationId: listChanges
      tags: [Sources]
      summary: "What was added, changed and deleted."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
        - {$ref: "#/components/parameters/prefix"}
        - {name: since, in: query, schema: {type: string}}
        - {name: until, in: query, schema: {type: string}}
        - {name: kind, in: query, schema: {type: string, enum: [added, changed, deleted]}}
        - {name: order, in: query, schema: {type: string, enum: [oldest, newest], default: oldest}}
        - {name: summarize, in: query, schema: {type: boolean}}
      responses:
        "200":
          description: OK
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangePage"}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/tenants/{tenant}/digest":
    get:
      operationId: digest
      tags: [Sources]
      summary: "What changed, in a few cited paragraphs."
      parameters:
        - {$ref: "#/components/parameters/tenant"}
        - {$ref: "#/components/parameters/prefix"}
        - {name: since, in: query, description: A week ago unless given., schema: {type: string}}
        - {name: until, in: query, schema: {type: string}}
        - {name: focus, in: query, description: What to put first., schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Digest"}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/v1/chat/completions":
    post:
      operationId: chatCompletion
      tags: [Other tools]
      summary: "A cited answer in OpenAI's protocol."
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ChatRequest"}}}
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/ChatCompletion"}}
            text/event-stream: {schema: {type: string}}
        default: {$ref: "#/components/responses/OpenAiError"}
  "/v1/responses":
    post:
      operationId: createResponse
      tags: [Other tools]
      summary: "A cited answer in OpenAI's Responses API. Nothing is stored."
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ResponsesRequest"}}}
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/ResponsesReply"}}
            text/event-stream: {schema: {type: string}}
        default: {$ref: "#/components/responses/OpenAiError"}
  "/v1/models":
    get:
      operationId: listModels
      tags: [Other tools]
      summary: "The tenants that the key may use, as models."
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ModelList"}
        default: {$ref: "#/components/responses/OpenAiError"}
  "/v1/models/{model}":
    get:
      operationId: getModel
      tags: [Other tools]
      summary: One tenant as a model.
      parameters: [{$ref: "#/components/parameters/model"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Model"}}}}
        default: {$ref: "#/components/responses/OpenAiError"}
  "/v1/tenants/{tenant}/mcp":
    post:
      operationId: mcp
      tags: [Other tools]
      summary: "MCP over Streamable HTTP, without sessions."
      parameters: [{$ref: "#/components/parameters/tenant"}]
      requestBody: {required: true, content: {application/json: {schema: {type: object}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: object}}}}
        "202": {description: Accepted}
        default: {$ref: "#/components/responses/Problem"}
  "/health":
    get:
      operationId: health
      tags: [Operations]
      summary: "Whether the process runs, and how its services do."
      security: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Health"}
        default: {$ref: "#/components/responses/Problem"}
  "/ready":
    get:
      operationId: ready
      tags: [Operations]
      summary: Whether it can serve.
      security: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Ready"}
        default: {$ref: "#/components/responses/Problem"}
  "/metrics":
    get:
      operationId: metrics
      tags: [Operations]
      summary: Prometheus metrics (admin).
      responses:
        "200": {description: OK, content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/openapi.json":
    get:
      operationId: openApi
      tags: [Operations]
      summary: This description.
      security: []
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/Problem"}
  "/":
    get:
      operationId: console
      tags: [Operations]
      summary: The console.
      security: []
      responses:
        "200": {description: OK, content: {text/html: {schema: {type: string}}}}
        "304": {description: Not modified}
        default: {$ref: "#/components/responses/Problem"}
  "/console/{file}":
    get:
      operationId: consoleFile
      tags: [Operations]
      summary: "The console's files."
      security: []
      parameters: [{$ref: "#/components/parameters/file"}]
      responses:
        "200": {description: OK, content: {"*/*": {schema: {type: string}}}}
        "304": {description: Not modified}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes: {bearer: {type: http, scheme: bearer}}
  parameters:
    tenant: {name: tenant, in: path, required: true, description: "The tenant's id.", schema: {type: string}}
    id:
      name: id
      in: path
      required: true
      description: "The document id, percent-encoded. Plain slashes work too."
      schema: {type: string}
    job: {name: job, in: path, required: true, description: "The job's id.", schema: {type: string}}
    key: {name: key, in: path, required: true, description: "The key's id.", schema: {type: string}}
    merge: {name: merge, in: path, required: true, description: "The rule's id.", schema: {type: string}}
    name: {name: name, in: path, required: true, description: "The source's name.", schema: {type: string}}
    model: {name: model, in: path, required: true, description: "A tenant's id.", schema: {type: string}}
    file: {name: file, in: path, required: true, description: "A file's path.", schema: {type: string}}
    limit:
      name: limit
      in: query
      description: "How many at most: 100 unless given, up to 1,000. For neighbors: 200 facts, up to 2,000."
      schema: {type: integer}
    cursor:
      name: cursor
      in: query
      description: The nextCursor of the page before.
      schema: {type: string}
    results: {name: results, in: query, description: "With false, the list of results is left empty, which is cheaper to poll.", schema: {type: boolean}}
    wait: {name: wait, in: query, description: Answer 200 with the finished job., schema: {type: boolean}}
    prefix:
      name: prefix
      in: query
      description: Only documents whose ids start with this.
      schema: {type: string}
    filter: {name: filter, in: query, description: "A Filter, as JSON.", schema: {type: string}}
    metadata: {name: metadata, in: query, description: "Metadata, as JSON.", schema: {type: string}}
  responses:
    Problem:
      description: A failure.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    OpenAiError:
      description: "A failure, in OpenAI's form."
      content: {application/json: {schema: {$ref: "#/components/schemas/OpenAiError"}}}
    AcceptedJob:
      description: "The job, which is on disk."
      content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
    FinishedJob:
      description: "With wait=true: the finished job."
      content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
  schemas:
    Location:
      type: object
      description: Where a passage stands in a presentation, a spreadsheet, an archive or a mail.
      properties:
        file: {type: string, description: "The member of an archive, or the attachment of a mail."}
        slide: {type: integer}
        sheet: {type: string}
        rows: {type: array, items: {type: integer}}
    Problem:
      type: object
      description: "An RFC 9457 problem. The code is stable; the detail names the cause and the way out."
      required: [type, title, status, code, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        code:
          type: string
          description: >-
            One of invalid_request, invalid_filter, limit_exceeded, unauthorized, forbidden, not_found,
            method_not_allowed, conflict, embedder_mismatch, too_large, unreadable_document, rate_limited,
            internal_error, upstream_failed, unavailable and storage_full. Later versions may add more.
        detail: {type: string}
        requestId: {type: string}
        progress: {$ref: "#/components/schemas/Progress"}
      examples:
        - {type: "about:blank", title: Not Found, status: 404, code: not_found, detail: "There is no such document.", requestId: 5f0c1e9a7b3d}
    Progress:
      type: object
      description: How far the work is that the caller must wait for.
      properties: {done: {type: integer}, total: {type: integer}}
    Metadata:
      type: object
      description: "Flat values, at most 16 KB."
      additionalProperties: {type: [string, number, boolean, array], items: {type: string}}
      examples:
        - {team: sales, year: 2024, groups: [staff, board]}
    MetadataPatch:
      type: [object, "null"]
      description: "The keys to set. A null value removes its key, and null itself removes all."
      additionalProperties: {type: [string, number, boolean, array, "null"], items: {type: string}}
    Filter:
      type: object
      description: "A condition on metadata, with $eq $ne $gt $gte $lt $lte $in $nin $exists $and $or. A bare value means $eq. Ranges take numbers, and ISO 8601 dates and times."
      additionalProperties: true
      examples:
        - {team: sales, published: {$gte: "2024-03-01"}}
    Usage:
      type: object
      required: [embeddedTexts, embeddingCalls, embeddingTokens, chatCalls, inputTokens, outputTokens]
      properties:
        embeddedTexts: {type: integer}
        embeddingCalls: {type: integer}
        embeddingTokens: {type: integer}
        chatCalls: {type: integer}
        inputTokens: {type: integer}
        outputTokens: {type: integer}
        cost: {type: [number, "null"], description: "Present where HOPLINE_PRICES is set. Null if some of the tokens had no price."}
        knownCost: {type: number, description: "With a null cost: the cost of the tokens that had a price."}
        unpricedTokens: {type: integer, description: "With a null cost: how many tokens had no price."}
    Settings:
      type: object
      description: "Settings left out keep their values; null restores a default."
      properties:
        extraction: {type: boolean, description: True for a new tenant.}
        entityTypes: {type: array, items: {type: string}}
        minConfidence: {type: number, minimum: 0, maximum: 1}
        minAnswerConfidence: {type: number, minimum: 0, maximum: 1}
        twoPass: {type: boolean, description: False for a new tenant.}
        entityResolution: {type: boolean, description: True for a new tenant.}
        cleaner: {type: string, enum: ["off", rules, model], description: Off for a new tenant.}
        requestsPerSecond: {type: integer}
        queuedBytes: {type: integer}
        monthlyTokens: {type: integer, description: "Past this many tokens in a month, paid model calls stop."}
      examples:
        - {cleaner: rules, minAnswerConfidence: 0.4}
    Tenant:
      type: object
      required: [id, documents, chunks, entities, facts, settings, usage]
      properties:
        id: {type: string}
        documents: {type: integer}
        chunks: {type: integer}
        entities: {type: integer}
        facts: {type: integer}
        settings: {$ref: "#/components/schemas/Settings"}
        usage: {$ref: "#/components/schemas/Usage"}
        tokensThisMonth: {type: integer}
        blockedBy: {type: string, description: Why its paid model calls have stopped.}
        embedder: {$ref: "#/components/schemas/Embedder"}
        embedderChange: {$ref: "#/components/schemas/EmbedderChange"}
        vectorIndex: {$ref: "#/components/schemas/VectorIndex"}
        catchUp: {$ref: "#/components/schemas/CatchUp"}
    Embedder:
      type: object
      required: [name, dimension]
      properties: {name: {type: string}, dimension: {type: integer}}
    CatchUp:
      type: object
      description: "Present after an upgrade, while the rules read stored documents again."
      required: [done, total]
      properties: {done: {type: integer}, total: {type: integer}}
    EmbedderChange:
      type: object
      description: Present while the tenant has another embedder than the server. Without a job, the change waits for a reindex.
      required: [to, embeddedChunks]
      properties: {to: {type: string}, job: {type: string}, embeddedChunks: {type: integer}}
    VectorIndex:
      type: object
      description: Present with Pinecone.
      required: [namespace, lag]
      properties: {namespace: {type: string}, lag: {type: integer}, error: {type: string}}
    Key:
      type: object
      description: The key itself is shown only when it is created.
      required: [id, role, createdAt]
      properties:
        id: {type: string}
        key: {type: string}
        role: {type: string, enum: [read, write]}
        name: {type: string}
        createdAt: {type: string, format: date-time}
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string}
        expiresAt: {type: string, format: date-time}
    NewDocument:
      type: object
      required: [id, text]
      properties:
        id: {type: string}
        text: {type: string}
        title: {type: string}
        url: {type: string}
        metadata: {$ref: "#/components/schemas/Metadata"}
        entities: {type: array, items: {$ref: "#/components/schemas/NewEntity"}}
        facts: {type: array, items: {$ref: "#/components/schemas/NewFact"}}
      examples:
        - {id: handbook/parking.md, text: Visitors park behind the workshop., metadata: {team: office}}
    NewEntity:
      type: object
      required: [name]
      properties:
        name: {type: string}
        type: {type: string}
        aliases: {type: array, items: {type: string}}
        description: {type: string}
    NewFact:
      type: object
      required: [subject, predicate, object]
      properties:
        subject: {type: string}
        predicate: {type: string}
        object: {type: string}
        confidence: {type: number, minimum: 0, maximum: 1}
    Document:
      type: object
      required: [id, title, status, chunks, metadata, warnings, readiness, updatedAt]
      properties:
        id: {type: string}
        title: {type: string}
        url: {type: string}
        status: {type: string, enum: [indexed, extracting]}
        chunks: {type: integer}
        metadata: {$ref: "#/components/schemas/Metadata"}
        warnings: {type: array, items: {type: string}}
        readiness: {$ref: "#/components/schemas/Readiness"}
        updatedAt: {type: string, format: date-time}
        markdown: {type: string}
        chunkList: {type: array, items: {$ref: "#/components/schemas/Chunk"}}
    Readiness:
      type: object
      required: [score, reasons]
      properties: {score: {type: integer}, reasons: {type: array, items: {type: string}}}
    Chunk:
      type: object
      required: [id, headings, text]
      properties:
        id: {type: string}
        headings: {type: array, items: {type: string}}
        text: {type: string}
        page: {type: integer}
        location: {$ref: "#/components/schemas/Location"}
    Deleted:
      type: object
      required: [deleted]
      properties:
        deleted: {type: integer}
        dryRun: {type: boolean}
        job: {type: string, description: The job that applies the filter to documents which had other writes waiting.}
    Job:
      type: object
      required: [id, kind, status, total, done, results, usage, createdAt]
      properties:
        id: {type: string}
        kind: {type: string, enum: [ingest, reindex, sync, event, patch, move, delete]}
        status: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
        total: {type: integer}
        done: {type: integer}
        results: {type: array, items: {$ref: "#/components/schemas/JobResult"}}
        warnings: {type: array, items: {type: string}}
        usage: {$ref: "#/components/schemas/Usage"}
        createdAt: {type: string, format: date-time}
        blockedBy: {type: string, description: "Why an unfinished job cannot go on for now. Its documents wait, and are not lost."}
    JobResult:
      type: object
      required: [documentId, status, warnings]
      properties:
        documentId: {type: string}
        status: {type: string, enum: [indexed, unchanged, deleted, failed]}
        warnings: {type: array, items: {type: string}}
        error: {type: string}
        code: {type: string}
    SearchRequest:
      type: object
      required: [query]
      properties:
        query: {type: string}
        topK: {type: integer, default: 8}
        mode: {type: string, enum: [graph, hybrid, vector, keyword], default: graph}
        hops: {type: integer, default: 2}
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string}
        minScore: {type: number, minimum: 0, maximum: 1}
        rerank: {type: boolean, description: "If left out, HOPLINE_RERANK_DEFAULT decides."}
        explain: {type: boolean, default: false, description: "Gives each hit `why`."}
      examples:
        - {query: "Where do visitors park?", topK: 3, filter: {team: office}}
    ContextRequest:
      type: object
      required: [query]
      properties:
        query: {type: string}
        topK: {type: integer, default: 8}
        mode: {type: string, enum: [graph, hybrid, vector, keyword], default: graph}
        hops: {type: integer, default: 2}
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string}
        minScore: {type: number, minimum: 0, maximum: 1}
        rerank: {type: boolean, description: "If left out, HOPLINE_RERANK_DEFAULT decides."}
        explain: {type: boolean, default: false, description: "Gives each hit `why`."}
        maxTokens: {type: integer, default: 3000}
      examples:
        - {query: "Where do visitors park?", maxTokens: 500}
    QueryRequest:
      type: object
      required: [query]
      properties:
        query: {type: string}
        topK: {type: integer, default: 8}
        mode: {type: string, enum: [graph, hybrid, vector, keyword], default: graph}
        hops: {type: integer, default: 2}
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string}
        minScore: {type: number, minimum: 0, maximum: 1}
        rerank: {type: boolean, description: "If left out, HOPLINE_RERANK_DEFAULT decides."}
        explain: {type: boolean, default: false, description: "Gives each hit `why`."}
        maxTokens: {type: integer, default: 3000}
        history: {type: array, items: {$ref: "#/components/schemas/Turn"}}
        stream: {type: boolean, default: false}
        scope: {type: string, enum: [local, global], default: local}
        minAnswerConfidence:
          type: number
          minimum: 0
          maximum: 1
          description: "Below this confidence the question is declined; 0 never declines."
      examples:
        - {query: "And bicycles?", history: [{role: user, content: "Where do visitors park?"}, {role: assistant, content: Behind the workshop.}]}
    Turn:
      type: object
      required: [role, content]
      properties: {role: {type: string, enum: [system, user, assistant]}, content: {type: string}}
    Hit:
      type: object
      required: [chunkId, documentId, title, headings, text, score, metadata, via]
      properties:
        chunkId: {type: string}
        documentId: {type: string}
        title: {type: string}
        url: {type: string}
        headings: {type: array, items: {type: string}}
        page: {type: integer}
        location: {$ref: "#/components/schemas/Location"}
        text: {type: string}
        score: {type: number, minimum: 0, maximum: 1}
        metadata: {$ref: "#/components/schemas/Metadata"}
        via: {type: array, items: {$ref: "#/components/schemas/Step"}}
        alsoIn:
          type: array
          items: {type: string}
          description: The documents whose near-copies of this chunk were folded into it.
        why:
          type: object
          additionalProperties: {type: number}
          description: "With `explain`: each signal's share of the score. They add up to it."
      examples:
        - {chunkId: 9b1f4c0e, documentId: handbook/parking.md, title: Parking, headings: [], text: Visitors park behind the workshop., score: 0.91, metadata: {team: office}, via: []}
    Step:
      type: object
      description: One hop on the way to a hit.
      required: [fromChunkId, fromDocumentId, entity]
      properties: {fromChunkId: {type: string}, fromDocumentId: {type: string}, entity: {type: string}}
    Fact:
      type: object
      required: [subject, predicate, object, confidence, extractedBy, sources]
      properties:
        subject: {type: string}
        subjectType: {type: string}
        predicate: {type: string}
        object: {type: string}
        objectType: {type: string}
        confidence: {type: number, minimum: 0, maximum: 1}
        extractedBy: {type: string, enum: [rules, model, caller]}
        sources: {type: array, items: {$ref: "#/components/schemas/FactSource"}}
    FactSource:
      type: object
      required: [documentId, chunkId]
      properties:
        documentId: {type: string}
        chunkId: {type: string}
        quote: {type: string, description: "The sentence, line or table row in which the rules found the fact."}
    SearchReply:
      type: object
      required: [hits, facts, tookMs, warnings]
      properties:
        hits: {type: array, items: {$ref: "#/components/schemas/Hit"}}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        tookMs: {type: number}
        warnings: {type: array, items: {type: string}}
    ContextReply:
      type: object
      required: [context, sources, warnings]
      properties:
        context: {type: string}
        sources: {type: array, items: {$ref: "#/components/schemas/ContextSource"}}
        warnings: {type: array, items: {type: string}}
    ContextSource:
      type: object
      required: [marker, documentId, chunkId, title, headings]
      properties:
        marker: {type: integer}
        documentId: {type: string}
        chunkId: {type: string}
        title: {type: string}
        url: {type: string}
        headings: {type: array, items: {type: string}}
        page: {type: integer}
        location: {$ref: "#/components/schemas/Location"}
        chunkIds:
          type: array
          items: {type: string}
          description: The passage's chunks, in the order of the document.
    Answer:
      type: object
      required: [answer, answeredBy, citations, hits, facts, usage, warnings]
      properties:
        answer: {type: string}
        answeredBy: {type: string, enum: [model, quotes, none]}
        citations: {type: array, items: {$ref: "#/components/schemas/Citation"}}
        hits: {type: array, items: {$ref: "#/components/schemas/Hit"}}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        usage: {$ref: "#/components/schemas/Usage"}
        searchedFor: {type: string}
        confidence:
          type: number
          minimum: 0
          maximum: 1
          description: That the hits hold the answer. A global question has none.
        warnings: {type: array, items: {type: string}}
    Citation:
      type: object
      description: The quote occurs verbatim in the chunk.
      required: [marker, documentId, chunkId, title, quote]
      properties:
        marker: {type: integer}
        documentId: {type: string}
        chunkId: {type: string}
        title: {type: string}
        url: {type: string}
        page: {type: integer}
        location: {$ref: "#/components/schemas/Location"}
        quote: {type: string}
      examples:
        - {marker: 1, documentId: handbook/parking.md, chunkId: 9b1f4c0e, title: Parking, quote: Visitors park behind the workshop.}
    Entity:
      type: object
      required: [name, aliases, descriptions, mentions]
      properties:
        name: {type: string}
        type: {type: string}
        aliases: {type: array, items: {type: string}}
        descriptions: {type: array, items: {type: string}}
        mentions: {type: integer}
    GraphStats:
      type: object
      required: [entities, facts, averageDegree, maxDegree, mostConnected, entityTypes, predicates]
      properties:
        entities: {type: integer}
        facts: {type: integer}
        averageDegree: {type: number}
        maxDegree: {type: integer}
        mostConnected: {type: array, items: {$ref: "#/components/schemas/Connected"}}
        entityTypes: {type: object, additionalProperties: {type: integer}}
        predicates: {type: object, additionalProperties: {type: integer}}
        leading:
          type: array
          description: The entities that most documents name and most facts join to others.
          items: {$ref: "#/components/schemas/LeadingEntity"}
    LeadingEntity:
      type: object
      required: [name, documents, degree]
      properties: {name: {type: string}, type: {type: string}, documents: {type: integer}, degree: {type: integer}}
    Connected:
      type: object
      required: [name, degree]
      properties: {name: {type: string}, type: {type: string}, degree: {type: integer}}
    Neighbors:
      type: object
      required: [entities, facts, truncated]
      properties:
        entities: {type: array, items: {$ref: "#/components/schemas/Entity"}}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        truncated: {type: boolean}
        related:
          type: array
          description: "Up to 20 entities that are named in the same passages, strongest first. They are not facts."
          items: {$ref: "#/components/schemas/RelatedEntity"}
    RelatedEntity:
      type: object
      required: [name, documents, sources]
      properties:
        name: {type: string}
        type: {type: string}
        documents: {type: integer, description: How many documents name both in one passage.}
        sources: {type: array, description: Up to three such passages., items: {$ref: "#/components/schemas/FactSource"}}
    Mention:
      type: object
      required: [documentId, chunkId, title, quote]
      properties: {documentId: {type: string}, chunkId: {type: string}, title: {type: string}, quote: {type: string}}
    MentionPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Mention"}}
        nextCursor: {type: string}
    Path:
      type: object
      required: [found, facts, truncated]
      properties:
        found: {type: boolean}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        truncated: {type: boolean}
    Community:
      type: object
      required: [id, size, entities, documents]
      properties:
        id: {type: integer}
        size: {type: integer}
        entities: {type: array, items: {type: string}}
        documents: {type: array, items: {type: string}}
    Graph:
      type: object
      required: [entities, facts]
      properties:
        entities: {type: array, items: {$ref: "#/components/schemas/Entity"}}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}}
    NewMerge:
      type: object
      description: "Either into with names, or keepApart."
      properties:
        into: {type: string}
        names: {type: array, items: {type: string}}
        keepApart: {type: array, items: {type: string}}
      examples:
        - {into: Team Juniper, names: [Juniper]}
    Merge:
      type: object
      required: [id]
      properties:
        id: {type: string}
        into: {type: string}
        names: {type: array, items: {type: string}}
        keepApart: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}, description: "When the rule is added: each name that no entity has, with suggestions."}
    NewSource:
      type: object
      description: Tokens and secrets are write-only.
      required: [type]
      properties:
        type: {type: string, enum: [urls, sitemap, feed, notion, webhook]}
        url: {type: string}
        urls: {type: array, items: {type: string}}
        roots: {type: array, items: {type: string}}
        include: {type: array, items: {type: string}}
        exclude: {type: array, items: {type: string}}
        maxPages: {type: integer}
        fullText: {type: boolean}
        mapping: {$ref: "#/components/schemas/FieldMapping"}
        every: {type: string}
        metadata: {$ref: "#/components/schemas/Metadata"}
        notify: {$ref: "#/components/schemas/Notify"}
        render: {type: boolean, description: Load pages in the browser that HOPLINE_BROWSER names.}
        publish: {$ref: "#/components/schemas/Publish"}
        digest: {$ref: "#/components/schemas/DigestSchedule"}
        secret: {type: string}
        token: {type: string}
      examples:
        - {type: sitemap, url: "https://example.com/sitemap.xml", every: 6h}
    Source:
      type: object
      description: A generated secret is shown once.
      required: [name, type, status]
      properties:
        name: {type: string}
        type: {type: string, enum: [urls, sitemap, feed, notion, webhook]}
        url: {type: string}
        urls: {type: array, items: {type: string}}
        roots: {type: array, items: {type: string}}
        include: {type: array, items: {type: string}}
        exclude: {type: array, items: {type: string}}
        maxPages: {type: integer}
        fullText: {type: boolean}
        mapping: {$ref: "#/components/schemas/FieldMapping"}
        every: {type: string}
        metadata: {$ref: "#/components/schemas/Metadata"}
        notify: {$ref: "#/components/schemas/Notify"}
        render: {type: boolean, description: Load pages in the browser that HOPLINE_BROWSER names.}
        publish: {$ref: "#/components/schemas/Publish"}
        digest: {$ref: "#/components/schemas/DigestSchedule"}
        secret: {type: string}
        status: {$ref: "#/components/schemas/SourceStatus"}
    Notify:
      oneOf:
        - {type: string}
        - {$ref: "#/components/schemas/NotifySettings"}
    SourceStatus:
      type: object
      required: [documents]
      properties:
        documents: {type: integer}
        lastRun: {$ref: "#/components/schemas/SourceRun"}
        nextRunAt: {type: string, format: date-time}
        error: {type: string}
        notifyError: {type: string}
        nextDigestAt: {type: string, format: date-time}
        digestError: {type: string}
        publishedPages: {type: integer}
        publishError: {type: string}
        keptDocuments: {type: integer, description: "How many stored documents the latest sync could not confirm, and so left as they were."}
        kept: {type: array, description: "Up to 100 of them, those kept for longest first.", items: {$ref: "#/components/schemas/KeptDocument"}}
    KeptDocument:
      type: object
      required: [documentId, reason, since]
      properties:
        documentId: {type: string}
        reason: {type: string}
        since: {type: string, format: date-time}
    SourceRun:
      type: object
      required: [jobId, status, at, indexed, unchanged, deleted, failed, errors, warnings]
      properties:
        jobId: {type: string}
        status: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
        at: {type: string, format: date-time}
        indexed: {type: integer}
        unchanged: {type: integer}
        deleted: {type: integer}
        failed: {type: integer}
        errors: {type: array, items: {$ref: "#/components/schemas/SourceError"}}
        warnings: {type: array, items: {type: string}}
    SourceError:
      type: object
      required: [documentId, error]
      properties: {documentId: {type: string}, error: {type: string}}
    Change:
      type: object
      required: [id, documentId, kind, at]
      properties:
        id: {type: integer}
        documentId: {type: string}
        kind: {type: string, enum: [added, changed, deleted]}
        at: {type: string, format: date-time}
        diff: {type: string}
        summary: {type: string}
    Publish:
      type: object
      description: Keeps a Notion page for each of the source's documents. The token is write-only.
      required: [type, database]
      properties:
        type: {type: string, enum: [notion]}
        token: {type: string}
        database: {type: string, description: Its link or id.}
    DigestSchedule:
      type: object
      description: Posts a message of type digest to notify after each period in which something changed.
      required: [every]
      properties:
        every: {type: string}
        focus: {type: string}
        only: {type: boolean, description: Post no messages about single changes.}
      examples:
        - {every: 1d, focus: pricing}
    Digest:
      type: object
      required: [summary, writtenBy, citations, changes, truncated, usage, warnings]
      properties:
        summary: {type: string}
        writtenBy: {type: string, enum: [model, quotes, none]}
        citations: {type: array, items: {$ref: "#/components/schemas/DigestCitation"}}
        changes: {type: array, description: "The newest 1,000, oldest first.", items: {$ref: "#/components/schemas/Change"}}
        truncated: {type: boolean}
        usage: {$ref: "#/components/schemas/Usage"}
        warnings: {type: array, items: {type: string}}
    DigestCitation:
      type: object
      description: A removed document has no chunk. Any quote occurs verbatim in its chunk.
      required: [marker, documentId, kind, title]
      properties:
        marker: {type: integer}
        documentId: {type: string}
        kind: {type: string, enum: [added, changed, deleted]}
        title: {type: string}
        url: {type: string}
        chunkId: {type: string}
        quote: {type: string}
    ChatRequest:
      type: object
      description: "OpenAI's request, with a tenant as the model. Other fields are ignored."
      required: [model, messages]
      properties:
        model: {type: string}
        messages: {type: array, items: {type: object}}
        stream: {type: boolean}
        stream_options: {type: object}
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string}
        topK: {type: integer}
        mode: {type: string, enum: [graph, hybrid, vector, keyword]}
        rerank: {type: boolean}
        minAnswerConfidence: {type: number, minimum: 0, maximum: 1}
      examples:
        - {model: default, messages: [{role: user, content: "Where do visitors park?"}]}
    ChatCompletion:
      type: object
      required: [id, object, created, model, choices, usage, citations, answered_by, warnings]
      properties:
        id: {type: string}
        object: {type: string}
        created: {type: integer}
        model: {type: string}
        choices: {type: array, items: {type: object}}
        usage: {type: object}
        citations: {type: array, items: {$ref: "#/components/schemas/Citation"}}
        answered_by: {type: string, enum: [model, quotes, none]}
        warnings: {type: array, items: {type: string}}
    Model:
      type: object
      required: [id, object, created, owned_by]
      properties:
        id: {type: string}
        object: {type: string}
        created: {type: integer}
        owned_by: {type: string}
    OpenAiError: {type: object, required: [error], properties: {error: {type: object}}}
    NewKey:
      type: object
      required: [role]
      properties:
        role: {type: string, enum: [read, write]}
        name: {type: string}
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string, description: "With a filter or a prefix, the key sees only the documents within them."}
        expiresAt: {type: string, description: An ISO 8601 date or time.}
      examples:
        - {role: read, name: chat backend, prefix: handbook/}
    NewToken:
      type: object
      properties:
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string}
        expiresIn: {type: integer, minimum: 1, maximum: 86400, default: 900, description: Seconds.}
      examples:
        - {filter: {groups: {$in: [staff]}}, expiresIn: 600}
    Token:
      type: object
      required: [token, expiresAt]
      properties: {token: {type: string}, expiresAt: {type: string, format: date-time}}
    Identity:
      type: object
      required: [role]
      properties:
        role: {type: string, enum: [admin, read, write]}
        tenant: {type: string}
        confined: {type: boolean, description: "Present for a key with a filter or prefix, and for a token."}
        token: {type: boolean, description: Present for a token.}
        expiresAt: {type: string, format: date-time}
    DocumentPatch:
      type: object
      description: "A JSON merge patch: null removes a field."
      properties:
        metadata: {$ref: "#/components/schemas/MetadataPatch"}
        title: {type: [string, "null"]}
        url: {type: [string, "null"]}
      examples:
        - {metadata: {team: sales, draft: null}}
    DocumentBatch:
      type: object
      required: [documents]
      properties: {documents: {type: array, items: {$ref: "#/components/schemas/NewDocument"}}}
    FileBatch:
      type: object
      properties:
        file: {type: array, items: {type: string, format: binary}}
        prefix: {type: string}
        metadata: {type: string}
    DocumentsPatch:
      type: object
      required: [metadata]
      properties: {metadata: {$ref: "#/components/schemas/MetadataPatch"}}
    Move:
      type: object
      required: [from, to]
      properties: {from: {type: string}, to: {type: string}, prefix: {type: boolean, default: false}}
      examples:
        - {from: drafts/, to: handbook/, prefix: true}
    Origins:
      type: object
      required: [origins]
      properties:
        origins: {type: object, description: "Up to 1,000 document ids, each with its origin.", additionalProperties: {type: string}}
    ChangedOrigins:
      type: object
      required: [changed]
      properties: {changed: {type: array, items: {type: string}}}
    DeletedSource:
      type: object
      required: [deletedDocuments]
      properties: {deletedDocuments: {type: integer}}
    ModelList:
      type: object
      required: [object, data]
      properties:
        object: {type: string}
        data: {type: array, items: {$ref: "#/components/schemas/Model"}}
    Health:
      type: object
      required: [status, services]
      properties:
        status: {type: string, enum: [ok, degraded]}
        services: {type: object, additionalProperties: {type: string}}
        vectorLag: {type: integer}
    TenantChange: {type: object, properties: {settings: {$ref: "#/components/schemas/Settings"}}}
    IgnoredEvent: {type: object, required: [status], properties: {status: {type: string, enum: [ignored]}, reason: {type: string}}}
    Ready: {type: object, required: [status], properties: {status: {type: string}}}
    NotifySettings: {type: object, required: [url], properties: {url: {type: string}, summarize: {type: boolean}, secret: {type: string}}}
    FieldMapping: {type: object, description: "Where a webhook's events have their id, text and other fields.", additionalProperties: true}
    ResponsesRequest:
      type: object
      description: "OpenAI's request, with a tenant as the model. Sampling options and optional tools are ignored."
      required: [model, input]
      properties:
        model: {type: string}
        input: {oneOf: [{type: string}, {type: array, items: {type: object}}]}
        instructions: {type: string}
        stream: {type: boolean}
        filter: {$ref: "#/components/schemas/Filter"}
        prefix: {type: string}
        topK: {type: integer}
        mode: {type: string, enum: [graph, hybrid, vector, keyword]}
        rerank: {type: boolean}
        minAnswerConfidence: {type: number, minimum: 0, maximum: 1}
      examples:
        - {model: default, input: "Where do visitors park?"}
    ResponsesReply:
      type: object
      description: Each marker in the text has a url_citation or a file_citation among its annotations.
      required: [id, object, created_at, status, model, output, usage, citations, answered_by, warnings]
      properties:
        id: {type: string}
        object: {type: string}
        created_at: {type: integer}
        status: {type: string, enum: [completed, incomplete]}
        model: {type: string}
        instructions: {type: [string, "null"]}
        metadata: {type: object}
        store: {type: boolean}
        parallel_tool_calls: {type: boolean}
        tool_choice: {type: string}
        tools: {type: array, items: {type: object}}
        error: {type: [object, "null"]}
        incomplete_details: {type: [object, "null"]}
        temperature: {type: [number, "null"]}
        top_p: {type: [number, "null"]}
        output: {type: array, items: {type: object}}
        usage: {type: object}
        citations: {type: array, items: {$ref: "#/components/schemas/Citation"}}
        answered_by: {type: string, enum: [model, quotes, none]}
        warnings: {type: array, items: {type: string}}
    TenantPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Tenant"}}
        nextCursor: {type: string}
    KeyPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Key"}}
        nextCursor: {type: string}
    DocumentPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Document"}}
        nextCursor: {type: string}
    JobPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Job"}}
        nextCursor: {type: string}
    EntityPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Entity"}}
        nextCursor: {type: string}
    FactPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        nextCursor: {type: string}
    CommunityPage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Community"}}
        nextCursor: {type: string}
    MergePage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Merge"}}
        nextCursor: {type: string}
    SourcePage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Source"}}
        nextCursor: {type: string}
    ChangePage:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Change"}}
        nextCursor: {type: string}
