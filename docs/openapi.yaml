openapi: 3.0.3
info:
  title: gaslims
  version: 0.2.0
  description: Press Authorize and give an API token to try these calls. They act
    on the lab, as you.
paths:
  /api/v1/affected-results/:
    get:
      operationId: affected_results_list
      summary: Affected results
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: recall
        schema:
          type: integer
      - in: query
        name: result
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - in-doubt
          - verdict-changes
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - affected-results
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAffectedResultList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/affected-results/{id}/:
    get:
      operationId: affected_results_detail
      summary: One affected result
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - affected-results
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AffectedResult'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/audit/:
    get:
      operationId: audit_list
      summary: Audit trail
      parameters:
      - in: query
        name: about
        schema:
          type: string
      - in: query
        name: action
        schema:
          type: string
      - in: query
        name: actor
        schema:
          type: string
      - in: query
        name: at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - audit
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditEventList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/audit/{id}/:
    get:
      operationId: audit_detail
      summary: One audit entry
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - audit
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AuditEvent'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/authorisations/:
    get:
      operationId: authorisations_list
      summary: Authorisations
      parameters:
      - in: query
        name: duty
        schema:
          type: string
          enum:
          - approve
          - perform
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: method
        schema:
          type: string
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - expiring
          - valid
      - in: query
        name: user
        schema:
          type: integer
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - authorisations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuthorisationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/authorisations/{id}/:
    get:
      operationId: authorisations_detail
      summary: One authorisation
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - authorisations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Authorisation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/authorisations/{id}/end/:
    post:
      operationId: authorisations_end
      description: It ends at once. What was signed under it stands.
      summary: End
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - authorisations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Authorisation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/authorisations/{id}/file/:
    get:
      operationId: authorisations_file
      summary: Evidence file
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - authorisations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/authorisations/enforce/:
    post:
      operationId: authorisations_enforce
      description: Only those who are authorised can then enter, submit and approve
        results.
      summary: Turn enforcement on
      tags:
      - authorisations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/authorisations/grant/:
    post:
      operationId: authorisations_grant
      description: 'Your signature means: competence assessed, and authorised.'
      summary: Authorise
      tags:
      - authorisations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GrantFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/GrantFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/GrantFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/authorisations/stop-enforcing/:
    post:
      operationId: authorisations_stop_enforcing
      description: The roles alone then decide who may sign.
      summary: Turn enforcement off
      tags:
      - authorisations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/calibrations/:
    get:
      operationId: calibrations_list
      summary: Calibrations
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: setup
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - accepted
          - proposed
          - rejected
          - void
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - to-accept
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - calibrations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCalibrationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: calibrations_new
      description: You see the fit and its checks next. Results use it once a supervisor
        has accepted it.
      summary: Calibrate
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalibrationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CalibrationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CalibrationFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/calibrations/{id}/:
    get:
      operationId: calibrations_detail
      summary: One calibration
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - calibrations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/calibrations/{id}/accept/:
    post:
      operationId: calibrations_accept
      description: Results in its period that are not yet approved are calculated
        again.
      summary: Accept
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcceptCalibrationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AcceptCalibrationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AcceptCalibrationFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/calibrations/{id}/fit/:
    get:
      operationId: calibrations_fit
      summary: Fit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - calibrations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/calibrations/{id}/fit-again/:
    post:
      operationId: calibrations_fit_again
      description: Proposes the same curve and period, from the newest peaks of the
        injections that still count.
      summary: Fit again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/calibrations/{id}/reject/:
    post:
      operationId: calibrations_reject
      summary: Reject
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/calibrations/{id}/void/:
    post:
      operationId: calibrations_void
      description: Every result that rests on it is put in doubt. This cannot be undone.
      summary: Void
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/certificates/:
    get:
      operationId: certificates_list
      summary: Certificates
      parameters:
      - in: query
        name: client
        schema:
          type: integer
      - in: query
        name: created_at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: created_at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: number
        schema:
          type: string
      - in: query
        name: reference
        schema:
          type: string
      - in: query
        name: sample
        schema:
          type: integer
      - in: query
        name: sample_number
        schema:
          type: string
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - current
          - superseded
          - withdrawn
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - in-doubt
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCertificateList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/certificates/{id}/:
    get:
      operationId: certificates_detail
      summary: One certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Certificate'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/certificates/{id}/amend/:
    post:
      operationId: certificates_amend
      description: Issues a new certificate with the sample's present particulars,
        which cites this one.
      summary: Amend
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - certificates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AmendFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AmendFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AmendFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Certificate'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/certificates/{id}/audit-pack/:
    get:
      operationId: certificates_audit_pack
      summary: Audit pack
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/certificates/{id}/email/:
    post:
      operationId: certificates_email
      summary: Send by email
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - certificates
      security:
      - tokenAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mailing'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/certificates/{id}/pdf/:
    get:
      operationId: certificates_pdf
      summary: PDF
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/certificates/{id}/verdict/:
    get:
      operationId: certificates_verdict
      summary: Verdict
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/certificates/{id}/withdraw/:
    post:
      operationId: certificates_withdraw
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - certificates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Certificate'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/changes/:
    get:
      operationId: changes_list
      summary: What has changed since a cursor, oldest first
      parameters:
      - in: query
        name: action
        schema:
          type: string
        description: Only these, with commas between them.
      - in: query
        name: after
        schema:
          type: string
          pattern: ^([0-9]+|now)$
        description: The last answer's `cursor`, or `now`.
      - in: query
        name: limit
        schema:
          type: integer
        description: By default 100, and at most 1000.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - changes
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/clients/:
    get:
      operationId: clients_list
      summary: Clients
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - -name
          - id
          - name
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - clients
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedClientList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: clients_new
      summary: Add client
      tags:
      - clients
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClientFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClientFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClientFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Client'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/clients/{id}/:
    get:
      operationId: clients_detail
      summary: One client
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - clients
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Client'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: clients_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - clients
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedClientFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedClientFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedClientFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Client'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/clients/{id}/users/:
    post:
      operationId: clients_users
      description: They see this client's samples, approved results and certificates.
        An administrator adds new users under Users.
      summary: Choose users
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - clients
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UsersFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UsersFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/UsersFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Client'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/competence/:
    get:
      operationId: competence_retrieve
      summary: Whom enforcement stops, or would stop
      tags:
      - competence
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Competence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/consumables/:
    get:
      operationId: consumables_list
      summary: Consumables
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -code
          - -id
          - code
          - id
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - expiring
          - in-stock
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - consumables
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedConsumableList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: consumables_new
      summary: Add consumable
      tags:
      - consumables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewConsumableFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewConsumableFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewConsumableFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consumable'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/consumables/{id}/:
    get:
      operationId: consumables_detail
      summary: One consumable
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - consumables
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consumable'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: consumables_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - consumables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedEditConsumableFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedEditConsumableFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedEditConsumableFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consumable'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/consumables/{id}/attach/:
    post:
      operationId: consumables_attach
      summary: Attach certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - consumables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AttachCertificateFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AttachCertificateFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AttachCertificateFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consumable'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/consumables/{id}/file/:
    get:
      operationId: consumables_file
      summary: Supplier's certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - consumables
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/consumables/{id}/install/:
    post:
      operationId: consumables_install
      description: The instrument's results of that period name it, and check it.
        Those already made do once recalculated.
      summary: Put on an instrument
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - consumables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InstallationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InstallationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InstallationFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Installation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/consumables/{id}/recall/:
    post:
      operationId: consumables_recall
      description: Every result that used it is put in doubt.
      summary: Recall
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - consumables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LotRecallFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LotRecallFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/LotRecallFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fault'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/consumables/{id}/restore/:
    post:
      operationId: consumables_restore
      description: It can be used again.
      summary: Restore
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - consumables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consumable'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/consumables/{id}/use-up/:
    post:
      operationId: consumables_use_up
      description: Also for a lot that is thrown away. It comes off its instruments,
        and its earlier tests stand.
      summary: Mark as used up
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - consumables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consumable'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-charts/:
    get:
      operationId: control_charts_list
      summary: Control charts
      parameters:
      - in: query
        name: blocks
        schema:
          type: boolean
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - amount
          - area
          - property
          - response-factor
          - result
          - retention-time
          - sulphur
          - total
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: material
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: setup
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - in-use
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - control-charts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedControlChartList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: control_charts_new
      summary: Add chart
      tags:
      - control-charts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ChartFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ChartFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ChartFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlChart'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/control-charts/{id}/:
    get:
      operationId: control_charts_detail
      summary: One control chart
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - control-charts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlChart'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: control_charts_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-charts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedChartSettingsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedChartSettingsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedChartSettingsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlChart'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-charts/{id}/change-batch/:
    post:
      operationId: control_charts_change_batch
      description: Each chart of this batch and method is followed by one of the new
        batch, at a like level.
      summary: Change batch
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-charts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcBatchFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcBatchFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcBatchFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlChart'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-charts/{id}/enter/:
    post:
      operationId: control_charts_enter
      summary: Type a result
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-charts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcPointFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcPointFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcPointFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-charts/{id}/import/:
    post:
      operationId: control_charts_import
      description: Earlier results open no investigation. Those that are on the chart
        already are skipped.
      summary: Import history
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-charts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcImportFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcImportFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcImportFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcImport'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-charts/{id}/propose/:
    post:
      operationId: control_charts_propose
      description: You will see the limits, their checks and their false alarms before
        a supervisor accepts them.
      summary: Propose limits
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-charts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcLimitsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcLimitsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcLimitsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlLimits'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-charts/{id}/retire/:
    post:
      operationId: control_charts_retire
      summary: Retire
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-charts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlChart'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-charts/{id}/statistics/:
    get:
      operationId: control_charts_statistics
      summary: Statistics
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - control-charts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/control-limits/:
    get:
      operationId: control_limits_list
      summary: Control limits
      parameters:
      - in: query
        name: chart
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - accepted
          - proposed
          - rejected
          - superseded
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - control-limits
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedControlLimitsList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/control-limits/{id}/:
    get:
      operationId: control_limits_detail
      summary: One control limits
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - control-limits
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlLimits'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/control-limits/{id}/accept/:
    post:
      operationId: control_limits_accept
      summary: Accept
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-limits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlLimits'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/control-limits/{id}/reject/:
    post:
      operationId: control_limits_reject
      summary: Reject
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - control-limits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ControlLimits'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/cycles/:
    get:
      operationId: cycles_list
      summary: Cycles
      parameters:
      - in: query
        name: at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: point
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -at
          - -id
          - at
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cycles
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCycleList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/cycles/{id}/:
    get:
      operationId: cycles_detail
      summary: One cycle
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cycles
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Cycle'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/cylinder-requests/:
    get:
      operationId: cylinder_requests_list
      summary: Cylinder requests
      parameters:
      - in: query
        name: client
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - cancelled
          - requested
          - sent
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - waiting
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cylinder-requests
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCylinderRequestList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: cylinder_requests_new
      summary: Ask for cylinders
      tags:
      - cylinder-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RequestFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RequestFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RequestFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CylinderRequest'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/cylinder-requests/{id}/:
    get:
      operationId: cylinder_requests_detail
      summary: One cylinder request
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cylinder-requests
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CylinderRequest'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/cylinder-requests/{id}/cancel/:
    post:
      operationId: cylinder_requests_cancel
      summary: Cancel request
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - cylinder-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CylinderRequest'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/cylinders/:
    get:
      operationId: cylinders_list
      summary: Cylinders
      parameters:
      - in: query
        name: client
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: is_treated
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - floating-piston
          - two-valve
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - -serial
          - id
          - serial
      - in: query
        name: status
        schema:
          type: string
          enum:
          - analysed
          - clean
          - dispatched
          - emptied
          - filled
          - received
          - retired
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - out
          - overdue
          - ready
          - requalify
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cylinders
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCylinderList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: cylinders_new
      summary: Add cylinder
      tags:
      - cylinders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CylinderFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CylinderFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CylinderFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Cylinder'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/cylinders/{id}/:
    get:
      operationId: cylinders_detail
      summary: One cylinder
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cylinders
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Cylinder'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: cylinders_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - cylinders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCylinderFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedCylinderFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedCylinderFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Cylinder'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/cylinders/{id}/label/:
    get:
      operationId: cylinders_label
      summary: Label
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cylinders
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/cylinders/{id}/move/:
    post:
      operationId: cylinders_move
      summary: Move on
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - cylinders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MoveFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MoveFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MoveFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Cylinder'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/cylinders/{id}/requalify/:
    post:
      operationId: cylinders_requalify
      summary: Record requalification
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - cylinders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RequalifyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RequalifyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RequalifyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Cylinder'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/cylinders/labels/:
    get:
      operationId: cylinders_labels
      summary: Print labels
      parameters:
      - in: query
        name: ids
        schema:
          type: string
        description: The records' ids, as in 1,2,3.
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - cylinders
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/cylinders/move-many/:
    post:
      operationId: cylinders_move_many
      summary: Move cylinders on
      tags:
      - cylinders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MoveManyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MoveManyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MoveManyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/cylinders/scan/:
    post:
      operationId: cylinders_scan
      description: Answers with the cylinder that was moved on, or with the sample
        if it came in none.
      summary: Scan
      tags:
      - cylinders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScanFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ScanFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ScanFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Cylinder'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/deliveries/:
    get:
      operationId: deliveries_list
      summary: Deliveries
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - delivered
          - failed
          - queued
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - failed
      - in: query
        name: webhook
        schema:
          type: integer
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - deliveries
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeliveryList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/deliveries/{id}/:
    get:
      operationId: deliveries_detail
      summary: One delivery
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - deliveries
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/deliveries/{id}/redeliver/:
    post:
      operationId: deliveries_redeliver
      summary: Send again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - deliveries
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/doubts/:
    get:
      operationId: doubts_list
      summary: Results in doubt
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: result
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: source
        schema:
          type: string
      - in: query
        name: status
        schema:
          type: string
          enum:
          - cleared
          - open
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - doubts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDoubtList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/doubts/{id}/:
    get:
      operationId: doubts_detail
      summary: One doubt
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - doubts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Doubt'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/doubts/{id}/clear/:
    post:
      operationId: doubts_clear
      description: 'Your signature means: reviewed, and the result stands.'
      summary: Clear the doubt
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - doubts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Doubt'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/emails/:
    get:
      operationId: emails_list
      summary: Emails
      parameters:
      - in: query
        name: certificate
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - failed
          - queued
          - sent
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - emails
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMailingList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/emails/{id}/:
    get:
      operationId: emails_detail
      summary: One email
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - emails
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mailing'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/equipment/:
    get:
      operationId: equipment_list
      summary: Equipment
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -code
          - -id
          - code
          - id
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - due
          - overdue
          - stopped
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - equipment
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEquipmentList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: equipment_new
      summary: Add equipment
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewEquipmentFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewEquipmentFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewEquipmentFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Equipment'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/equipment-log/:
    get:
      operationId: equipment_log_list
      summary: Equipment log
      parameters:
      - in: query
        name: at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: equipment
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - calibration
          - maintenance
          - put_back
          - repair
          - taken_out
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - equipment-log
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEquipmentEntryList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/equipment-log/{id}/:
    get:
      operationId: equipment_log_detail
      summary: One equipment log entry
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - equipment-log
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquipmentEntry'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/equipment-log/{id}/attach/:
    post:
      operationId: equipment_log_attach
      summary: Attach certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment-log
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AttachCertificateFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AttachCertificateFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AttachCertificateFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquipmentEntry'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment-log/{id}/file/:
    get:
      operationId: equipment_log_file
      summary: Certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - equipment-log
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/equipment-log/{id}/withdraw/:
    post:
      operationId: equipment_log_withdraw
      description: For an entry that was made by mistake. It stays in the log, and
        counts for nothing. If another is to take its place, log that first. A fault
        that it found is withdrawn on its own page.
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment-log
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquipmentEntry'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/:
    get:
      operationId: equipment_detail
      summary: One equipment
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - equipment
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Equipment'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: equipment_edit
      description: New months between calibrations or maintenance count from the next
        one that is logged.
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedEditEquipmentFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedEditEquipmentFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedEditEquipmentFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Equipment'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/install/:
    post:
      operationId: equipment_install
      description: The instrument's results of that period name it, and check it.
        Those already made do once recalculated.
      summary: Put on an instrument
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InstallationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InstallationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InstallationFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Installation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/log-calibration/:
    post:
      operationId: equipment_log_calibration
      summary: Log calibration
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EquipmentCalibrationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EquipmentCalibrationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EquipmentCalibrationFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquipmentEntry'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/log-maintenance/:
    post:
      operationId: equipment_log_maintenance
      summary: Log maintenance
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EquipmentMaintenanceFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EquipmentMaintenanceFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EquipmentMaintenanceFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquipmentEntry'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/out-of-tolerance/:
    post:
      operationId: equipment_out_of_tolerance
      description: Every result that used it is put in doubt, until a calibration
        shows it in tolerance again.
      summary: Found out of tolerance
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OutOfToleranceFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OutOfToleranceFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OutOfToleranceFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fault'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/put-back/:
    post:
      operationId: equipment_put_back
      summary: Put back in service
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ServiceChangeFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ServiceChangeFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ServiceChangeFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquipmentEntry'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/restore/:
    post:
      operationId: equipment_restore
      description: It can be used again.
      summary: Restore
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Equipment'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/retire/:
    post:
      operationId: equipment_retire
      description: It is no longer offered, and falls due no more. Its earlier tests
        stand.
      summary: Retire
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Equipment'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/equipment/{id}/take-out/:
    post:
      operationId: equipment_take_out
      description: A test that uses it from then on fails a check. Its earlier tests
        stand.
      summary: Take out of service
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - equipment
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ServiceChangeFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ServiceChangeFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ServiceChangeFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquipmentEntry'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluation-data/:
    get:
      operationId: evaluation_data_list
      summary: Evaluations' data
      parameters:
      - in: query
        name: evaluation
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - accepted
          - withdrawn
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluation-data
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAnalysisBatchList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluation-data/{id}/:
    get:
      operationId: evaluation_data_detail
      summary: One evaluation's data
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluation-data
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AnalysisBatch'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluation-data/{id}/file/:
    get:
      operationId: evaluation_data_file
      summary: File
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluation-data
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluation-data/{id}/withdraw/:
    post:
      operationId: evaluation_data_withdraw
      description: For data that came in by mistake. It is kept, and the report lists
        it with your reason.
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluation-data
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AnalysisBatch'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluation-reports/:
    get:
      operationId: evaluation_reports_list
      summary: Evaluation reports
      parameters:
      - in: query
        name: evaluation
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - failed
          - queued
          - signed
          - superseded
          - void
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluation-reports
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEvaluationReportList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluation-reports/{id}/:
    get:
      operationId: evaluation_reports_detail
      summary: One evaluation report
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluation-reports
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EvaluationReport'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluation-reports/{id}/pdf/:
    get:
      operationId: evaluation_reports_pdf
      summary: Report
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluation-reports
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluation-reports/{id}/workbook/:
    get:
      operationId: evaluation_reports_workbook
      summary: Raw data
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluation-reports
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/:
    get:
      operationId: evaluations_list
      summary: GC evaluations
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - draft
          - running
          - signed
          - void
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEvaluationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: evaluations_new
      summary: Plan an evaluation
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TitleFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TitleFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TitleFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/evaluations/{id}/:
    get:
      operationId: evaluations_detail
      summary: One evaluation
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: evaluations_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWritingFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedWritingFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedWritingFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/add-cylinder/:
    post:
      operationId: evaluations_add_cylinder
      description: For a blend of which one cylinder is not enough. Each one's uncertainty
        counts (6.2.6).
      summary: Add a cylinder
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FurtherCylinderFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FurtherCylinderFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FurtherCylinderFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/add-runs/:
    post:
      operationId: evaluations_add_runs
      summary: Add runs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BlockRunsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BlockRunsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/BlockRunsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/analyses/:
    get:
      operationId: evaluations_analyses
      summary: Analyses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/blank-table/:
    get:
      operationId: evaluations_blank_table
      summary: Blank table
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/blanks/:
    post:
      operationId: evaluations_blanks
      summary: Record blanks
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BlanksFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BlanksFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/BlanksFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/copy/:
    post:
      operationId: evaluations_copy
      summary: Copy the plan
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CopyPlanFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CopyPlanFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CopyPlanFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/criteria/:
    post:
      operationId: evaluations_criteria
      summary: Save the criteria
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CriteriaFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CriteriaFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CriteriaFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/disturbances/:
    post:
      operationId: evaluations_disturbances
      description: Give a row for each vibration or drop (6.1.3). Leave its GC blank
        if it applies to all of them.
      summary: Save the vibration and drops
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DisturbancesFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DisturbancesFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DisturbancesFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/draft/:
    get:
      operationId: evaluations_draft
      summary: Draft report
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/exclude/:
    post:
      operationId: evaluations_exclude
      summary: Exclude the analysis
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnalysisDecisionFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AnalysisDecisionFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AnalysisDecisionFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/facility/:
    post:
      operationId: evaluations_facility
      summary: Save the facility
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FacilityFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FacilityFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FacilityFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/findings/:
    get:
      operationId: evaluations_findings
      summary: Findings
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/follow/:
    post:
      operationId: evaluations_follow
      description: Every cycle of the GC goes to this block, until you point it at
        another or stop.
      summary: Follow on line
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FollowFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FollowFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FollowFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/gas/:
    post:
      operationId: evaluations_gas
      summary: Save the gas
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GasFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/GasFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/GasFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/gc/:
    post:
      operationId: evaluations_gc
      summary: Save the GC
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GcFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/GcFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/GcFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/import/:
    post:
      operationId: evaluations_import
      summary: Upload a table
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnalysesTableFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AnalysesTableFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AnalysesTableFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/lock/:
    post:
      operationId: evaluations_lock
      description: 'Your signature means: the plan and its acceptance criteria are
        fixed before testing. It cannot be undone.'
      summary: Lock the plan
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/outcome/:
    get:
      operationId: evaluations_outcome
      summary: Outcome
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/preset/:
    post:
      operationId: evaluations_preset
      summary: Choose the criteria
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PresetFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PresetFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PresetFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/progress/:
    get:
      operationId: evaluations_progress
      summary: Progress
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/properties/:
    post:
      operationId: evaluations_properties
      summary: Save the units and base conditions
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PropertiesFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PropertiesFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PropertiesFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/readiness/:
    get:
      operationId: evaluations_readiness
      summary: Readiness
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/recalculate/:
    post:
      operationId: evaluations_recalculate
      summary: Recalculate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/remove/:
    post:
      operationId: evaluations_remove
      summary: Remove from the plan
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RemoveFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RemoveFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RemoveFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/remove-verification-blend/:
    post:
      operationId: evaluations_remove_verification_blend
      summary: Remove the verification blend
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RemoveVerificationBlendFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RemoveVerificationBlendFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RemoveVerificationBlendFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/reopen/:
    post:
      operationId: evaluations_reopen
      description: The plan stays locked, and the report is kept. Signing again makes
        its next issue.
      summary: Reopen
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/report/:
    get:
      operationId: evaluations_report
      summary: Report
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/restore/:
    post:
      operationId: evaluations_restore
      summary: Restore the analysis
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnalysisDecisionFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AnalysisDecisionFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AnalysisDecisionFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/schedule/:
    get:
      operationId: evaluations_schedule
      summary: Schedule
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/evaluations/{id}/sign/:
    post:
      operationId: evaluations_sign
      description: 'Your signature means: the report is reviewed and approved for
        issue.'
      summary: Sign the report
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignReportFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignReportFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignReportFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/stop-following/:
    post:
      operationId: evaluations_stop_following
      summary: Stop following
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/test/:
    post:
      operationId: evaluations_test
      summary: Plan the test
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlannedTestFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PlannedTestFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PlannedTestFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/verification-blend/:
    post:
      operationId: evaluations_verification_blend
      description: The blend that calibrated the verification GC. It must be none
        of the plan's gases, and from half to twice each gas that it verifies (6.8.3).
      summary: Save the verification blend
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VerificationBlendFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/VerificationBlendFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/VerificationBlendFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/verification-gc/:
    post:
      operationId: evaluations_verification_gc
      description: A separate GC, which groups no certified components, confirms each
        blend before it is used (6.2.3).
      summary: Save the verification GC
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VerificationGcFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/VerificationGcFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/VerificationGcFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/verifications/:
    post:
      operationId: evaluations_verifications
      summary: Save the verifications
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VerificationsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/VerificationsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/VerificationsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/void/:
    post:
      operationId: evaluations_void
      summary: Void
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/evaluations/{id}/workbook/:
    get:
      operationId: evaluations_workbook
      summary: Raw data
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - evaluations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/faults/:
    get:
      operationId: faults_list
      summary: Faults of equipment and consumables
      parameters:
      - in: query
        name: consumable
        schema:
          type: integer
      - in: query
        name: equipment
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - faults
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFaultList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/faults/{id}/:
    get:
      operationId: faults_detail
      summary: One fault
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - faults
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fault'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/faults/{id}/withdraw/:
    post:
      operationId: faults_withdraw
      description: 'Its doubts are cleared. Your signature means: recorded by mistake,
        and the results stand.'
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - faults
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fault'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/injection-conditions/:
    get:
      operationId: injection_conditions_list
      summary: Injection conditions
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: setup
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - injection-conditions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInjectionConditionsList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/injection-conditions/{id}/:
    get:
      operationId: injection_conditions_detail
      summary: One injection conditions
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - injection-conditions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InjectionConditions'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/injections/:
    get:
      operationId: injections_list
      summary: Injections
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: material
        schema:
          type: integer
      - in: query
        name: run
        schema:
          type: integer
      - in: query
        name: sample
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - assigned
          - excluded
          - superseded
          - unassigned
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - inbox
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - injections
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInjectionList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/injections/{id}/:
    get:
      operationId: injections_detail
      summary: One injection
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - injections
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Injection'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/injections/{id}/andi/:
    get:
      operationId: injections_andi
      summary: ANDI
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - injections
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/x-netcdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/injections/{id}/assign/:
    post:
      operationId: injections_assign
      summary: Assign
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AssignFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AssignFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AssignFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Injection'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/injections/{id}/correct-time/:
    post:
      operationId: injections_correct_time
      description: The file's own time stays on record. Its results get a new version,
        which another supervisor must approve, and an approved one is put in doubt.
      summary: Correct the time
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InjectionTimeFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InjectionTimeFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InjectionTimeFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Injection'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/injections/{id}/exclude/:
    post:
      operationId: injections_exclude
      description: The injection stays on record, and no longer counts.
      summary: Exclude
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Injection'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/injections/{id}/move/:
    post:
      operationId: injections_move
      description: The results of both the old and the new owner are made again.
      summary: Move
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AssignFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AssignFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AssignFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Injection'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/injections/{id}/not-a-blank/:
    post:
      operationId: injections_not_a_blank
      description: It goes back to the inbox, where it can be assigned.
      summary: Not a blank
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Injection'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/injections/{id}/overlays/:
    get:
      operationId: injections_overlays
      summary: Overlays
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - injections
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/injections/{id}/restore/:
    post:
      operationId: injections_restore
      summary: Restore
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Injection'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/injections/{id}/trace/:
    get:
      operationId: injections_trace
      summary: Trace
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - injections
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/injections/assign-suggested/:
    post:
      operationId: injections_assign_suggested
      description: For injections in the inbox whose name is the reference of one
        open sample.
      summary: Assign as suggested
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SuggestedFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SuggestedFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SuggestedFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/injections/exclude-many/:
    post:
      operationId: injections_exclude_many
      description: The injection stays on record, and no longer counts.
      summary: Exclude injections
      tags:
      - injections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExcludeManyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ExcludeManyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ExcludeManyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/installations/:
    get:
      operationId: installations_list
      summary: Uses on instruments
      parameters:
      - in: query
        name: consumable
        schema:
          type: integer
      - in: query
        name: equipment
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: instrument
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - installations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInstallationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/installations/{id}/:
    get:
      operationId: installations_detail
      summary: One use on an instrument
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - installations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Installation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/installations/{id}/end/:
    post:
      operationId: installations_end
      summary: Take it off
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - installations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EndInstallationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EndInstallationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EndInstallationFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Installation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/installations/{id}/withdraw/:
    post:
      operationId: installations_withdraw
      description: For an entry that was made by mistake. A result that names the
        item does so until it is recalculated.
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - installations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Installation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/instruments/:
    get:
      operationId: instruments_list
      summary: Instruments
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: is_active
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - gc
          - sulphur
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -code
          - -id
          - code
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - instruments
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInstrumentList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: instruments_new
      summary: Add instrument
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InstrumentFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InstrumentFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InstrumentFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/instruments/{code}/heartbeat/:
    post:
      operationId: instruments_heartbeat
      summary: An agent's backlog and errors
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HeartbeatRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/instruments/{code}/live/:
    post:
      operationId: instruments_live
      summary: A detector's latest readings, for the live view
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LiveRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/instruments/{id}/:
    get:
      operationId: instruments_detail
      summary: One instrument
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - instruments
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: instruments_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedInstrumentFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedInstrumentFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedInstrumentFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/instruments/{id}/agent/:
    get:
      operationId: instruments_agent
      summary: Agent
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - instruments
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/instruments/{id}/log-maintenance/:
    post:
      operationId: instruments_log_maintenance
      summary: Log maintenance
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MaintenanceFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MaintenanceFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MaintenanceFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/instruments/{id}/read-options/:
    post:
      operationId: instruments_read_options
      summary: Set how files are read
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadOptionsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReadOptionsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReadOptionsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/instruments/{id}/route/:
    post:
      operationId: instruments_route
      description: 'For an on-line GC: its cycles go to a sampling point, except while
        an evaluation follows it.'
      summary: Route a stream
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RouteFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RouteFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RouteFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StreamRoute'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/integrations/:
    get:
      operationId: integrations_list
      summary: Integrations
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: injection
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - integrations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedIntegrationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/integrations/{id}/:
    get:
      operationId: integrations_detail
      summary: One integration
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - integrations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Integration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/integrations/{id}/andi/:
    get:
      operationId: integrations_andi
      summary: ANDI
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - integrations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/x-netcdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/integrations/{id}/edit-peaks/:
    post:
      operationId: integrations_edit_peaks
      summary: Edit peaks
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - integrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EditsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EditsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EditsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Integration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/integrations/{id}/name/:
    post:
      operationId: integrations_name
      summary: Name peaks
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - integrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NamesFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NamesFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NamesFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Integration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/integrations/{id}/peaks/:
    get:
      operationId: integrations_peaks
      summary: Peaks
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - integrations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/integrations/{id}/preview/:
    post:
      operationId: integrations_preview
      summary: Preview edits
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - integrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PreviewFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PreviewFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PreviewFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Integration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/integrations/{id}/propose/:
    post:
      operationId: integrations_propose
      description: The method gets a new version with what this run shows. It counts
        once a supervisor has accepted it.
      summary: Propose for the method
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - integrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProposalFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ProposalFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ProposalFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MethodVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/integrations/{id}/signal/:
    post:
      operationId: integrations_signal
      summary: Choose the signal
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - integrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignalFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignalFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignalFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Integration'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/item-uses/:
    get:
      operationId: item_uses_list
      summary: Uses of equipment and consumables
      parameters:
      - in: query
        name: consumable
        schema:
          type: integer
      - in: query
        name: equipment
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: result
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - item-uses
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedItemUseList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/item-uses/{id}/:
    get:
      operationId: item_uses_detail
      summary: One item use
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - item-uses
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ItemUse'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/jobs/:
    get:
      operationId: jobs_list
      summary: Jobs
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: kind
        schema:
          type: string
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: queue
        schema:
          type: string
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - done
          - failed
          - queued
          - running
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - failed
          - waiting
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - jobs
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedJobList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/jobs/{id}/:
    get:
      operationId: jobs_detail
      summary: One job
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - jobs
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/jobs/{id}/dismiss/:
    post:
      operationId: jobs_dismiss
      summary: Dismiss
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - jobs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/jobs/{id}/retry/:
    post:
      operationId: jobs_retry
      summary: Try again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - jobs
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/jobs/retry-failed/:
    post:
      operationId: jobs_retry_failed
      description: Mend the cause first. This takes the oldest 200.
      summary: Try failed jobs again
      tags:
      - jobs
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/lab/:
    get:
      operationId: lab_list
      summary: Laboratory
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - lab
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLabList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/lab/{id}/:
    get:
      operationId: lab_detail
      summary: One laboratory
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - lab
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lab'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: lab_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - lab
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedLabFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedLabFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedLabFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lab'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/maintenance/:
    get:
      operationId: maintenance_list
      summary: Maintenance
      parameters:
      - in: query
        name: at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: instrument
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - maintenance
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMaintenanceList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/maintenance/{id}/:
    get:
      operationId: maintenance_detail
      summary: One maintenance entry
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - maintenance
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/maintenance/{id}/withdraw/:
    post:
      operationId: maintenance_withdraw
      description: For an entry that was made by mistake. It stays in the log, and
        no longer fails any result.
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - maintenance
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/method-setups/:
    get:
      operationId: method_setups_list
      summary: Methods
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: instrument
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: method
        schema:
          type: string
          enum:
          - d2163
          - d6667
          - is1448-111
          - iso7941
          - natural-gas
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - method-setups
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSetupList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: method_setups_new
      summary: Add method
      tags:
      - method-setups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SetupMethodFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SetupMethodFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SetupMethodFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Setup'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/method-setups/{id}/:
    get:
      operationId: method_setups_detail
      summary: One method
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - method-setups
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Setup'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/method-setups/{id}/injection-conditions/:
    post:
      operationId: method_setups_injection_conditions
      description: Each sample is checked to have been injected as its calibration's
        standards were.
      summary: Record injection conditions
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - method-setups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InjectionConditionsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InjectionConditionsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InjectionConditionsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InjectionConditions'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/method-setups/{id}/propose/:
    post:
      operationId: method_setups_propose
      description: The change becomes a new version, which is used once a supervisor
        has accepted it.
      summary: Propose a change
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - method-setups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProposeSettingsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ProposeSettingsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ProposeSettingsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MethodVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/method-setups/{id}/qc-frequency/:
    post:
      operationId: method_setups_qc_frequency
      description: Whichever comes first counts. A result injected when QC was overdue
        fails its check.
      summary: Set QC frequency
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - method-setups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcFrequencyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcFrequencyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcFrequencyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Setup'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/method-versions/:
    get:
      operationId: method_versions_list
      summary: Method versions
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: setup
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - accepted
          - proposed
          - rejected
          - superseded
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - method-versions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMethodVersionList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/method-versions/{id}/:
    get:
      operationId: method_versions_detail
      summary: One method version
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - method-versions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MethodVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/method-versions/{id}/accept/:
    post:
      operationId: method_versions_accept
      summary: Accept
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - method-versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MethodVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/method-versions/{id}/reject/:
    post:
      operationId: method_versions_reject
      summary: Reject
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - method-versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MethodVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/metrics/:
    get:
      operationId: metrics
      description: Queues, failed jobs, requests and free disk, for Prometheus. A
        token that only reads is enough.
      tags:
      - metrics
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            text/plain:
              schema:
                type: string
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/movements/:
    get:
      operationId: movements_list
      summary: Chain of custody
      parameters:
      - in: query
        name: contents
        schema:
          type: string
      - in: query
        name: cylinder
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: request
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - movements
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMovementList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/movements/{id}/:
    get:
      operationId: movements_detail
      summary: One movement
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - movements
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Movement'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/notifications/:
    get:
      operationId: notifications_list
      summary: Notices
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: read
        schema:
          type: boolean
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - notifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNotificationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/notifications/{id}/:
    get:
      operationId: notifications_detail
      summary: One notification
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - notifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Notification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/notifications/read/:
    post:
      operationId: notifications_read
      summary: Mark all as read
      tags:
      - notifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/pressure-readings/:
    get:
      operationId: pressure_readings_list
      summary: Pressure readings
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: standard
        schema:
          type: integer
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - pressure-readings
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPressureReadingList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/pressure-readings/{id}/:
    get:
      operationId: pressure_readings_detail
      summary: One pressure reading
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - pressure-readings
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PressureReading'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/products/:
    get:
      operationId: products_list
      summary: Products
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - -name
          - id
          - name
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - products
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProductList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: products_new
      summary: Add product
      tags:
      - products
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProductFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ProductFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ProductFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Product'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/products/{id}/:
    get:
      operationId: products_detail
      summary: One product
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - products
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Product'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: products_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - products
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedProductFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedProductFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedProductFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Product'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-investigations/:
    get:
      operationId: proficiency_investigations_list
      summary: Proficiency investigations
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: round
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - closed
          - open
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - proficiency-investigations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProficiencyInvestigationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/proficiency-investigations/{id}/:
    get:
      operationId: proficiency_investigations_detail
      summary: One proficiency investigation
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - proficiency-investigations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyInvestigation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/proficiency-investigations/{id}/close/:
    post:
      operationId: proficiency_investigations_close
      description: 'Your signature means: investigation reviewed and closed.'
      summary: Close
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-investigations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CloseInvestigationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CloseInvestigationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CloseInvestigationFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyInvestigation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-investigations/{id}/findings/:
    post:
      operationId: proficiency_investigations_findings
      summary: Record findings
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-investigations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProficiencyFindingsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ProficiencyFindingsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ProficiencyFindingsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyInvestigation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-rounds/:
    get:
      operationId: proficiency_rounds_list
      summary: Proficiency tests
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - proficiency-rounds
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProficiencyRoundList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: proficiency_rounds_new
      summary: Add proficiency round
      tags:
      - proficiency-rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RoundFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RoundFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RoundFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyRound'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/proficiency-rounds/{id}/:
    get:
      operationId: proficiency_rounds_detail
      summary: One proficiency round
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - proficiency-rounds
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyRound'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: proficiency_rounds_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRoundFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedRoundFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedRoundFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyRound'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-rounds/{id}/add-sample/:
    post:
      operationId: proficiency_rounds_add_sample
      description: One that is booked in already.
      summary: Add a sample
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AddSampleFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AddSampleFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AddSampleFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyRound'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-rounds/{id}/assign/:
    post:
      operationId: proficiency_rounds_assign
      description: Each is scored against the approved result. An unsatisfactory score
        opens an investigation.
      summary: Enter assigned values
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AssignedValuesFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AssignedValuesFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AssignedValuesFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyRound'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-rounds/{id}/book-in/:
    post:
      operationId: proficiency_rounds_book_in
      summary: Book in a sample
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BookInFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BookInFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/BookInFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-rounds/{id}/remove-sample/:
    post:
      operationId: proficiency_rounds_remove_sample
      summary: Remove a sample
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-rounds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RemoveSampleFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RemoveSampleFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RemoveSampleFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyRound'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-scores/:
    get:
      operationId: proficiency_scores_list
      summary: Proficiency scores
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: investigation
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: method
        schema:
          type: string
      - in: query
        name: quantity
        schema:
          type: string
      - in: query
        name: rating
        schema:
          type: string
          enum:
          - not_scored
          - questionable
          - satisfactory
          - unsatisfactory
      - in: query
        name: round
        schema:
          type: integer
      - in: query
        name: sample
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - in_use
          - superseded
          - withdrawn
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - bad
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - proficiency-scores
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProficiencyScoreList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/proficiency-scores/{id}/:
    get:
      operationId: proficiency_scores_detail
      summary: One proficiency score
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - proficiency-scores
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyScore'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/proficiency-scores/{id}/correct/:
    post:
      operationId: proficiency_scores_correct
      summary: Correct assigned value
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-scores
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CorrectScoreFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CorrectScoreFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CorrectScoreFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyScore'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-scores/{id}/file/:
    get:
      operationId: proficiency_scores_file
      summary: Scheme's table
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - proficiency-scores
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/proficiency-scores/{id}/investigate/:
    post:
      operationId: proficiency_scores_investigate
      description: This opens an investigation, or joins the round's open one. Only
        a supervisor can close it.
      summary: Investigate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-scores
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyInvestigation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-scores/{id}/use-version/:
    post:
      operationId: proficiency_scores_use_version
      description: All the scores from this result are worked out again.
      summary: Score another version
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-scores
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UseVersionFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UseVersionFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/UseVersionFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyScore'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/proficiency-scores/{id}/withdraw/:
    post:
      operationId: proficiency_scores_withdraw
      description: It stays on record, and leaves the history of its quantity.
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - proficiency-scores
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProficiencyScore'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/qc/:
    get:
      operationId: qc_states
      summary: Each instrument's state for each of its methods
      parameters:
      - in: query
        name: at
        schema:
          type: string
          format: date-time
        description: The moment; by default now.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-imports/:
    get:
      operationId: qc_imports_list
      summary: Imported histories
      parameters:
      - in: query
        name: chart
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc-imports
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedQcImportList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-imports/{id}/:
    get:
      operationId: qc_imports_detail
      summary: One imported history
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc-imports
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcImport'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-imports/{id}/file/:
    get:
      operationId: qc_imports_file
      summary: File
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc-imports
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-imports/{id}/withdraw/:
    post:
      operationId: qc_imports_withdraw
      description: All its points leave the chart. Limits that rest on them stay until
        you replace them.
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - qc-imports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcImport'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/qc-investigations/:
    get:
      operationId: qc_investigations_list
      summary: QC investigations
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: setup
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - closed
          - open
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc-investigations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvestigationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-investigations/{id}/:
    get:
      operationId: qc_investigations_detail
      summary: One QC investigation
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc-investigations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-investigations/{id}/findings/:
    post:
      operationId: qc_investigations_findings
      summary: Record findings
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - qc-investigations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcFindingsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcFindingsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcFindingsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/qc-investigations/{id}/return-to-service/:
    post:
      operationId: qc_investigations_return_to_service
      description: 'Your signature means: investigated, and returned to service.'
      summary: Return to service
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - qc-investigations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcReturnFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcReturnFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcReturnFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/qc-points/:
    get:
      operationId: qc_points_list
      summary: QC points
      parameters:
      - in: query
        name: at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: chart
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: investigation
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: result
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - counted
          - excluded
          - superseded
          - withdrawn
      - in: query
        name: verdict
        schema:
          type: string
          enum:
          - fail
          - not_judged
          - pass
          - warn
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc-points
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedQcPointList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-points/{id}/:
    get:
      operationId: qc_points_detail
      summary: One QC point
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc-points
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qc-points/{id}/exclude/:
    post:
      operationId: qc_points_exclude
      description: It stays on the chart and counts in nothing. An investigation that
        it opened goes on.
      summary: Exclude
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - qc-points
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/qc-points/{id}/record-condition/:
    post:
      operationId: qc_points_record_condition
      summary: Record a condition
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - qc-points
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QcConditionFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QcConditionFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QcConditionFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/qc-points/{id}/restore/:
    post:
      operationId: qc_points_restore
      summary: Restore
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - qc-points
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QcPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/qc/report/:
    get:
      operationId: qc_report
      summary: The QC report for a period, by default the last 30 days
      parameters:
      - in: query
        name: instrument
        schema:
          type: string
        description: Its id or its code.
      - in: query
        name: since
        schema:
          type: string
          format: date
      - in: query
        name: until
        schema:
          type: string
          format: date
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - qc
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/qualification/:
    get:
      operationId: qualification_retrieve
      summary: Run the worked examples
      tags:
      - qualification
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Qualification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/qualification/pdf/:
    get:
      operationId: qualification_pdf_retrieve
      summary: Run the worked examples, for the PDF to sign
      tags:
      - qualification
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/recalls/:
    get:
      operationId: recalls_list
      summary: Recalls
      parameters:
      - in: query
        name: calibration
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: fault
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: standard
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - closed
          - open
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - open
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - recalls
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRecallList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/recalls/{id}/:
    get:
      operationId: recalls_detail
      summary: One recall
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - recalls
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recall'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/recalls/{id}/clear-unchanged/:
    post:
      operationId: recalls_clear_unchanged
      description: Results in which no reported figure would change stand as they
        are, with their certificates. Up to 200 at a time.
      summary: Clear the unchanged
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - recalls
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recall'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/recalls/{id}/let-stand/:
    post:
      operationId: recalls_let_stand
      description: 'For a fault too small to matter: say why. Order any retests first,
        as every other result here stands as it is, with its certificate. Up to 200
        at a time.'
      summary: Let the results stand
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - recalls
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recall'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/recalls/{id}/preview/:
    post:
      operationId: recalls_preview
      summary: Preview again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - recalls
      security:
      - tokenAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recall'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/recalls/{id}/recalculate/:
    post:
      operationId: recalls_recalculate
      description: Each gets a new version with the figures shown. The old one stays
        until the new is approved.
      summary: Recalculate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - recalls
      security:
      - tokenAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recall'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/recalls/{id}/submit/:
    post:
      operationId: recalls_submit
      description: 'Your signature means: performed and checked. Up to 200 at a time.'
      summary: Submit the new versions
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - recalls
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recall'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/reprocessing/:
    get:
      operationId: reprocessing_list
      summary: Reprocessing
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: setup
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - cancelled
          - done
          - failed
          - previewed
          - previewing
          - running
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - reprocessing
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReprocessingList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: reprocessing_new
      summary: Preview a batch
      tags:
      - reprocessing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReprocessingFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReprocessingFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReprocessingFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reprocessing'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/reprocessing/{id}/:
    get:
      operationId: reprocessing_detail
      summary: One reprocessing batch
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - reprocessing
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reprocessing'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/reprocessing/{id}/apply/:
    post:
      operationId: reprocessing_apply
      description: The present versions stay on record. The new ones are drafts.
      summary: Apply
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - reprocessing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reprocessing'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/reprocessing/{id}/cancel/:
    post:
      operationId: reprocessing_cancel
      summary: Cancel the batch
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - reprocessing
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reprocessing'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/reprocessing/{id}/results/:
    get:
      operationId: reprocessing_results
      summary: Results
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - reprocessing
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/results/:
    get:
      operationId: results_list
      summary: Results
      parameters:
      - in: query
        name: calibration
        schema:
          type: integer
      - in: query
        name: client
        schema:
          type: integer
      - in: query
        name: created_at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: created_at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: injected_at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: injected_at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: instrument
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: material
        schema:
          type: integer
      - in: query
        name: method
        schema:
          type: string
      - in: query
        name: reference
        schema:
          type: string
      - in: query
        name: sample
        schema:
          type: integer
      - in: query
        name: sample_number
        schema:
          type: string
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - approved
          - draft
          - recorded
          - rejected
          - submitted
          - superseded
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - draft
          - submitted
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - results
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedResultList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/results-table/:
    get:
      operationId: results_table
      summary: Results as one wide table, by default those tested in the last 31 days
        and approved
      parameters:
      - in: query
        name: client
        schema:
          type: string
        description: Its id or its name.
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
      - in: query
        name: figures
        schema:
          type: string
          enum:
          - reported
          - unrounded
      - in: query
        name: method
        schema:
          type: string
        description: A method's key, or the code of a test of the lab's own.
      - in: query
        name: pending
        schema:
          type: boolean
        description: 'Staff only: unapproved results too.'
      - in: query
        name: point
        schema:
          type: string
        description: A sampling point's id or code.
      - in: query
        name: since
        schema:
          type: string
          format: date
        description: The first day of testing.
      - in: query
        name: until
        schema:
          type: string
          format: date
        description: The last day of testing.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - results-table
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/results/{id}/:
    get:
      operationId: results_detail
      summary: One result
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - results
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/results/{id}/approve/:
    post:
      operationId: results_approve
      description: 'Your signature means: reviewed and approved for release.'
      summary: Approve
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ApproveFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ApproveFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ApproveFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/results/{id}/calculation/:
    get:
      operationId: results_calculation
      summary: Calculation
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - results
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/results/{id}/curve/:
    get:
      operationId: results_curve
      summary: Curve
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - results
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/results/{id}/recalculate/:
    post:
      operationId: results_recalculate
      description: Makes the next version, under the settings now in force.
      summary: Recalculate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecalculateFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RecalculateFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RecalculateFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/results/{id}/reject/:
    post:
      operationId: results_reject
      description: 'Your signature means: reviewed and rejected.'
      summary: Reject
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RejectFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RejectFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RejectFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/results/{id}/retest/:
    post:
      operationId: results_retest
      description: The injections so far stay on record and no longer count. The next
        run starts a new version.
      summary: Retest
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignedReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/results/{id}/submit/:
    post:
      operationId: results_submit
      description: 'Your signature means: performed and checked.'
      summary: Submit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/results/{id}/verdict/:
    get:
      operationId: results_verdict
      summary: Verdict
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - results
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/results/approve-many/:
    post:
      operationId: results_approve_many
      description: 'Your signature means: each ticked result is reviewed and approved
        for release.'
      summary: Approve results
      tags:
      - results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ApproveManyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ApproveManyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ApproveManyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/results/submit-many/:
    post:
      operationId: results_submit_many
      description: 'Your signature means: each ticked result is performed and checked.'
      summary: Submit results
      tags:
      - results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SubmitManyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SubmitManyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SubmitManyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/runs/:
    get:
      operationId: runs_list
      summary: Runs
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: instrument
        schema:
          type: string
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: material
        schema:
          type: integer
      - in: query
        name: sample
        schema:
          type: integer
      - in: query
        name: sha256
        schema:
          type: string
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - done
          - failed
          - processing
          - queued
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - failed
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - runs
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: runs_new
      summary: Upload
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UploadFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/UploadFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/runs/{id}/:
    get:
      operationId: runs_detail
      summary: One run
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - runs
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/runs/{id}/assign/:
    post:
      operationId: runs_assign
      summary: Assign injections
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SequenceFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SequenceFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SequenceFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/runs/{id}/file/:
    get:
      operationId: runs_file
      summary: Raw file
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - runs
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/runs/{id}/map-columns/:
    post:
      operationId: runs_map_columns
      description: The instrument remembers this, and the run is tried again.
      summary: Map the columns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MappingFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MappingFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MappingFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/runs/{id}/retry/:
    post:
      operationId: runs_retry
      summary: Try again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RetryFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RetryFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RetryFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sample-facts/:
    get:
      operationId: sample_facts_list
      summary: Sample facts
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sample
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sample-facts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSampleFactsList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/sample-facts/{id}/:
    get:
      operationId: sample_facts_detail
      summary: One sample facts
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sample-facts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SampleFacts'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/samples/:
    get:
      operationId: samples_list
      summary: Samples
      parameters:
      - in: query
        name: client
        schema:
          type: integer
      - in: query
        name: created_at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: created_at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: cylinder
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: number
        schema:
          type: string
      - in: query
        name: point
        schema:
          type: integer
      - in: query
        name: product
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: received_at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: received_at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: reference
        schema:
          type: string
      - in: query
        name: sampled_at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: sampled_at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - -number
          - id
          - number
      - in: query
        name: status
        schema:
          type: string
          enum:
          - cancelled
          - certified
          - expected
          - received
          - rejected
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - again
          - certified
          - expected
          - in-lab
          - late
          - urgent
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - samples
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSampleList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: samples_new
      summary: Register sample
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RegisterFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RegisterFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RegisterFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/samples/{id}/:
    get:
      operationId: samples_detail
      summary: One sample
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - samples
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: samples_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSampleFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedSampleFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedSampleFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/add-tests/:
    post:
      operationId: samples_add_tests
      summary: Add tests
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AddTestsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AddTestsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AddTestsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/cancel/:
    post:
      operationId: samples_cancel
      description: The client can read the reason.
      summary: Cancel sample
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/cancel-test/:
    post:
      operationId: samples_cancel_test
      description: Only a supervisor can cancel a test that has a result.
      summary: Cancel a test
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancelTestFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CancelTestFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CancelTestFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/certificate/:
    get:
      operationId: samples_certificate
      summary: Certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - samples
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/samples/{id}/correct-cylinder/:
    post:
      operationId: samples_correct_cylinder
      summary: Correct the cylinder
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ChangeCylinderFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ChangeCylinderFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ChangeCylinderFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/enter/:
    post:
      operationId: samples_enter
      summary: Enter a test's readings
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EnterFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EnterFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EnterFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/label/:
    get:
      operationId: samples_label
      summary: Label
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - samples
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/samples/{id}/measured-elsewhere/:
    post:
      operationId: samples_measured_elsewhere
      description: A result that the sample already has is calculated again, as a
        new version.
      summary: Enter components measured elsewhere
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MeasuredElsewhereFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MeasuredElsewhereFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MeasuredElsewhereFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SampleFacts'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/receive/:
    post:
      operationId: samples_receive
      summary: Receive
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReceiveFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReceiveFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReceiveFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/record-condition/:
    post:
      operationId: samples_record_condition
      summary: Record condition
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConditionFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ConditionFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ConditionFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/recorder/:
    post:
      operationId: samples_recorder
      description: Area is height × width at half height × attenuation (ISO 7941,
        8.4.3.1). What you type is kept as a run.
      summary: Type recorder areas
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecorderFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RecorderFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RecorderFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/reject/:
    post:
      operationId: samples_reject
      description: The client can read the reason.
      summary: Reject on receipt
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/state-conditions/:
    post:
      operationId: samples_state_conditions
      description: A result that the sample already has is calculated again, as a
        new version.
      summary: Record test conditions
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SampleConditionsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SampleConditionsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SampleConditionsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SampleFacts'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/type-results/:
    post:
      operationId: samples_type_results
      description: Results from other apparatus. They are submitted and approved like
        any other, and go on the certificate.
      summary: Type results
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TypedResultsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TypedResultsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TypedResultsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/{id}/verdict/:
    get:
      operationId: samples_verdict
      summary: Verdict
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - samples
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/samples/{id}/withdraw/:
    post:
      operationId: samples_withdraw
      summary: Withdraw
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sample'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/samples/cancel-many/:
    post:
      operationId: samples_cancel_many
      description: The client can read the reason.
      summary: Cancel samples
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancelManyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CancelManyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CancelManyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/samples/import/:
    post:
      operationId: samples_import
      description: The first row names the columns. Only Reference is needed; the
        others are Cylinder, Tests, Client, Point, Product, Priority, Sampled, Sampled
        by, Pressure (kPa, bar or psi) and Temperature (°C). At most 500 rows. If
        any row is wrong, nothing is registered.
      summary: Register many
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SheetFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SheetFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SheetFormRequest'
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/samples/labels/:
    get:
      operationId: samples_labels
      summary: Print labels
      parameters:
      - in: query
        name: ids
        schema:
          type: string
        description: The records' ids, as in 1,2,3.
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - samples
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/samples/receive-many/:
    post:
      operationId: samples_receive_many
      description: Each sample's own pressure, temperature and condition can follow,
        with “Record condition” on its page.
      summary: Receive samples
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReceiveManyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReceiveManyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReceiveManyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/samples/withdraw-many/:
    post:
      operationId: samples_withdraw_many
      summary: Withdraw samples
      tags:
      - samples
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawManyFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WithdrawManyFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WithdrawManyFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/sampling-points/:
    get:
      operationId: sampling_points_list
      summary: Sampling points
      parameters:
      - in: query
        name: client
        schema:
          type: integer
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: product
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -code
          - -id
          - code
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sampling-points
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSamplingPointList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: sampling_points_new
      summary: Add sampling point
      tags:
      - sampling-points
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PointFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PointFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PointFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SamplingPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/sampling-points/{id}/:
    get:
      operationId: sampling_points_detail
      summary: One sampling point
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sampling-points
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SamplingPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: sampling_points_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sampling-points
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPointFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedPointFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedPointFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SamplingPoint'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sampling-points/{id}/cycles/:
    get:
      operationId: sampling_points_cycles
      summary: Cycles
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sampling-points
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/sampling-points/{id}/trend/:
    get:
      operationId: sampling_points_trend
      summary: Trend
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sampling-points
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/sampling-points/{id}/trend-table/:
    get:
      operationId: sampling_points_trend_table
      summary: Trend as CSV
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sampling-points
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/search/:
    get:
      operationId: search_retrieve
      summary: Search
      parameters:
      - in: query
        name: q
        schema:
          type: string
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - search
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Search'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/specification-versions/:
    get:
      operationId: specification_versions_list
      summary: Specification versions
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: specification
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - accepted
          - proposed
          - rejected
          - superseded
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - specification-versions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSpecificationVersionList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/specification-versions/{id}/:
    get:
      operationId: specification_versions_detail
      summary: One specification version
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - specification-versions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecificationVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/specification-versions/{id}/accept/:
    post:
      operationId: specification_versions_accept
      summary: Accept
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - specification-versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecificationVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/specification-versions/{id}/reject/:
    post:
      operationId: specification_versions_reject
      summary: Reject
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - specification-versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecificationVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/specifications/:
    get:
      operationId: specifications_list
      summary: Specifications
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - -name
          - id
          - name
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - lacking
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - specifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSpecificationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: specifications_new
      summary: Add specification
      tags:
      - specifications
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SpecificationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SpecificationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SpecificationFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/specifications/{id}/:
    get:
      operationId: specifications_detail
      summary: One specification
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - specifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: specifications_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - specifications
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRenameFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedRenameFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedRenameFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/specifications/{id}/confirm/:
    post:
      operationId: specifications_confirm
      summary: Confirm
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - specifications
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/specifications/{id}/propose/:
    post:
      operationId: specifications_propose
      description: The change becomes a new version. Certificates that were issued
        keep theirs.
      summary: Propose a change
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - specifications
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProposeLimitsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ProposeLimitsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ProposeLimitsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecificationVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/specifications/adopt/:
    post:
      operationId: specifications_adopt
      description: It becomes the laboratory's own, to change and to confirm.
      summary: Use a built-in one
      tags:
      - specifications
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AdoptFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AdoptFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AdoptFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/specifications/built-in/:
    get:
      operationId: specifications_built_in
      summary: Built-in specifications
      tags:
      - specifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/standard-certificates/:
    get:
      operationId: standard_certificates_list
      summary: Standards' certificates
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: standard
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - accepted
          - proposed
          - rejected
          - superseded
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - standard-certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStandardCertificateList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/standard-certificates/{id}/:
    get:
      operationId: standard_certificates_detail
      summary: One standard's certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - standard-certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardCertificate'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/standard-certificates/{id}/accept/:
    post:
      operationId: standard_certificates_accept
      summary: Accept
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standard-certificates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardCertificate'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/standard-certificates/{id}/file/:
    get:
      operationId: standard_certificates_file
      summary: Supplier's certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - standard-certificates
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/standard-certificates/{id}/reject/:
    post:
      operationId: standard_certificates_reject
      summary: Reject
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standard-certificates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardCertificate'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/standard-verifications/:
    get:
      operationId: standard_verifications_list
      summary: Standard verifications
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: injection
        schema:
          type: integer
      - in: query
        name: investigation
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: material
        schema:
          type: integer
      - in: query
        name: setup
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - counted
          - superseded
      - in: query
        name: verdict
        schema:
          type: string
          enum:
          - fail
          - not_judged
          - pass
          - warn
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - standard-verifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStandardVerificationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/standard-verifications/{id}/:
    get:
      operationId: standard_verifications_detail
      summary: One standard verification
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - standard-verifications
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardVerification'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/standards/:
    get:
      operationId: standards_list
      summary: Standards
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - calibration
          - check
          - qc
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -code
          - -id
          - code
          - id
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - expiring
          - recalled
          - to-accept
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - standards
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStandardList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: standards_new
      description: Its certificate counts once a supervisor has accepted it. A QC
        material need have none.
      summary: Add standard
      tags:
      - standards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewStandardFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewStandardFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewStandardFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standard'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/standards/{id}/:
    get:
      operationId: standards_detail
      summary: One standard
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - standards
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standard'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: standards_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedEditStandardFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedEditStandardFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedEditStandardFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standard'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/standards/{id}/enter/:
    post:
      operationId: standards_enter
      summary: Enter a test's readings
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EnterForMaterialFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EnterForMaterialFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EnterForMaterialFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/standards/{id}/log-pressure/:
    post:
      operationId: standards_log_pressure
      summary: Log pressure
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PressureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PressureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PressureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PressureReading'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/standards/{id}/propose/:
    post:
      operationId: standards_propose
      description: A first or a corrected certificate. It counts once a supervisor
        has accepted it.
      summary: Enter certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CertificateFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CertificateFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CertificateFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardCertificate'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/standards/{id}/recall/:
    post:
      operationId: standards_recall
      description: Its calibrations are voided, and every result that rests on it
        is put in doubt.
      summary: Recall
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecallFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RecallFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RecallFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standard'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/standards/{id}/use-up/:
    post:
      operationId: standards_use_up
      description: It cannot be used from now on. Its earlier runs stand.
      summary: Mark as used up
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - standards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standard'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/stream-routes/:
    get:
      operationId: stream_routes_list
      summary: Stream routes
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: instrument
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: point
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - stream-routes
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStreamRouteList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/stream-routes/{id}/:
    get:
      operationId: stream_routes_detail
      summary: One stream route
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - stream-routes
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StreamRoute'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/stream-routes/{id}/end/:
    post:
      operationId: stream_routes_end
      description: Later cycles of this stream wait in the inbox.
      summary: End the route
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - stream-routes
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StreamRoute'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/stream-routes/{id}/take-cycles/:
    post:
      operationId: stream_routes_take_cycles
      summary: Move its cycles here
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - stream-routes
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StreamRoute'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequence-versions/:
    get:
      operationId: sulphur_sequence_versions_list
      summary: Versions of sulphur sequences
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sequence
        schema:
          type: integer
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sulphur-sequence-versions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSequenceVersionList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/sulphur-sequence-versions/{id}/:
    get:
      operationId: sulphur_sequence_versions_detail
      summary: One version of a sulphur sequence
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sulphur-sequence-versions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SequenceVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/sulphur-sequences/:
    get:
      operationId: sulphur_sequences_list
      summary: Sulphur sequences
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: instrument
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - done
          - running
          - void
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - attention
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sulphur-sequences
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSequenceList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: sulphur_sequences_new
      description: Type or paste its injections. With none, it takes what the analyser
        sends from now on.
      summary: New sequence
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewSequenceFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewSequenceFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewSequenceFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/sulphur-sequences/{id}/:
    get:
      operationId: sulphur_sequences_detail
      summary: One sulphur sequence
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sulphur-sequences
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: sulphur_sequences_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedEditSequenceFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedEditSequenceFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedEditSequenceFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/add-files/:
    post:
      operationId: sulphur_sequences_add_files
      summary: Add files
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SequenceFilesFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SequenceFilesFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SequenceFilesFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/assign/:
    post:
      operationId: sulphur_sequences_assign
      summary: Assign a name
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AssignNameFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AssignNameFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AssignNameFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/correct-time/:
    post:
      operationId: sulphur_sequences_correct_time
      description: The file's own time stays on record. Its results get a new version,
        which another supervisor must approve, and an approved one is put in doubt.
      summary: Correct a time
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RowTimeFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RowTimeFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RowTimeFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/curves/:
    get:
      operationId: sulphur_sequences_curves
      summary: Curves
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sulphur-sequences
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/sulphur-sequences/{id}/exclude/:
    post:
      operationId: sulphur_sequences_exclude
      summary: Exclude injection
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InjectionReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InjectionReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InjectionReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/finish/:
    post:
      operationId: sulphur_sequences_finish
      summary: Finish
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/matrix/:
    post:
      operationId: sulphur_sequences_matrix
      description: A measured figure goes before the sample's GC result. Leave it
        empty to use that result.
      summary: Give a matrix
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MatrixFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MatrixFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MatrixFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/recalculate/:
    post:
      operationId: sulphur_sequences_recalculate
      description: Names that matched nothing are looked up again. Only results that
        change get a new version.
      summary: Recalculate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/restore/:
    post:
      operationId: sulphur_sequences_restore
      summary: Restore injection
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InjectionReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InjectionReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InjectionReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/sheet/:
    get:
      operationId: sulphur_sequences_sheet
      summary: Sheet
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - sulphur-sequences
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/sulphur-sequences/{id}/use-calibration/:
    post:
      operationId: sulphur_sequences_use_calibration
      summary: Use a calibration
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EarlierCalibrationFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EarlierCalibrationFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EarlierCalibrationFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/{id}/void/:
    post:
      operationId: sulphur_sequences_void
      description: Its pending and QC results are withdrawn, and its approved results
        are put in doubt.
      summary: Void
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/sulphur-sequences/import/:
    post:
      operationId: sulphur_sequences_import
      summary: Import
      tags:
      - sulphur-sequences
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ImportSequenceFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportSequenceFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ImportSequenceFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sequence'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/table-confirmations/:
    get:
      operationId: table_confirmations_list
      summary: Table confirmations
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - table-confirmations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTableConfirmationList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: table_confirmations_new
      description: 'Your signature means: compared with the source and confirmed for
        use on certificates.'
      summary: Confirm table
      tags:
      - table-confirmations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConfirmTableFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ConfirmTableFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ConfirmTableFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TableConfirmation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/table-confirmations/{id}/:
    get:
      operationId: table_confirmations_detail
      summary: One table confirmation
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - table-confirmations
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TableConfirmation'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/tables/:
    get:
      operationId: tables_list
      summary: Reference tables
      tags:
      - tables
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/tables/{key}/:
    get:
      operationId: tables_detail
      summary: One table, with its rows
      parameters:
      - in: path
        name: key
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - tables
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/test-definitions/:
    get:
      operationId: test_definitions_list
      summary: Test definitions
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -code
          - -id
          - code
          - id
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - to-accept
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - test-definitions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTestDefinitionList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: test_definitions_new
      summary: Define a test
      tags:
      - test-definitions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DefinitionFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DefinitionFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DefinitionFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestDefinition'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/test-definitions/{id}/:
    get:
      operationId: test_definitions_detail
      summary: One test definition
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - test-definitions
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestDefinition'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/test-definitions/{id}/accept/:
    post:
      operationId: test_definitions_accept
      summary: Accept
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - test-definitions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignatureFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestDefinition'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/test-definitions/{id}/offer-again/:
    post:
      operationId: test_definitions_offer_again
      summary: Offer again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - test-definitions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestDefinition'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/test-definitions/{id}/propose/:
    post:
      operationId: test_definitions_propose
      description: The change becomes a new version, which is used once a supervisor
        has accepted it.
      summary: Propose a change
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - test-definitions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProposeDefinitionFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ProposeDefinitionFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ProposeDefinitionFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestDefinition'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/test-definitions/{id}/reject/:
    post:
      operationId: test_definitions_reject
      summary: Reject
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - test-definitions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestDefinition'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/test-definitions/{id}/retire/:
    post:
      operationId: test_definitions_retire
      description: It can no longer be ordered. Its results stay, and samples that
        wait for it still get it.
      summary: Retire
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - test-definitions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestDefinition'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/test-definitions/adopt/:
    post:
      operationId: test_definitions_adopt
      description: 'Each is an unconfirmed starting point: it was not written from
        the standard''s text. It has no precision, range or uncertainty, and its rounding
        is a placeholder. Check it against your own copy before it is accepted.'
      summary: Add usual tests
      tags:
      - test-definitions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StartingPointsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/StartingPointsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/StartingPointsFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/today/:
    get:
      operationId: today_retrieve
      summary: What waits for this user
      tags:
      - today
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Today'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/tokens/:
    get:
      operationId: tokens_list
      summary: API tokens
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: user
        schema:
          type: integer
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - tokens
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTokenList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: tokens_new
      summary: Add API token
      tags:
      - tokens
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TokenFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TokenFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TokenFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/tokens/{id}/:
    get:
      operationId: tokens_detail
      summary: One API token
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - tokens
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/tokens/{id}/revoke/:
    post:
      operationId: tokens_revoke
      description: Tokens that were made with it end too.
      summary: Revoke
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - tokens
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/users/:
    get:
      operationId: users_list
      summary: Users
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: is_active
        schema:
          type: boolean
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: role
        schema:
          type: string
          enum:
          - administrator
          - analyst
          - client
          - supervisor
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - -username
          - id
          - username
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - users
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUserList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: users_new
      summary: Add user
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewUserFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewUserFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewUserFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/users/{id}/:
    get:
      operationId: users_detail
      summary: One user
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - users
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: users_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedUserFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedUserFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedUserFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/users/{id}/forget-app/:
    post:
      operationId: users_forget_app
      summary: Remove authenticator
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/users/{id}/password/:
    post:
      operationId: users_password
      summary: Set password
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SetPasswordFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SetPasswordFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SetPasswordFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/users/{id}/sign-out/:
    post:
      operationId: users_sign_out
      description: It ends their sessions in every browser. API tokens stay, unless
        you revoke them too.
      summary: Sign out everywhere
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SignOutFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SignOutFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SignOutFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/users/{id}/unlock/:
    post:
      operationId: users_unlock
      summary: Unlock
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - users
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/webhook-hosts/:
    get:
      operationId: webhook_hosts_list
      summary: Webhook hosts
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - webhook-hosts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookHostList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: webhook_hosts_new
      description: The lab's records may then be sent there.
      summary: Add webhook host
      tags:
      - webhook-hosts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HostFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/HostFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/HostFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookHost'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/webhook-hosts/{id}/:
    get:
      operationId: webhook_hosts_detail
      summary: One webhook host
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - webhook-hosts
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookHost'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: webhook_hosts_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - webhook-hosts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedHostSwitchFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedHostSwitchFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedHostSwitchFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookHost'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/webhooks/:
    get:
      operationId: webhooks_list
      summary: Webhooks
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - webhooks
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: webhooks_new
      summary: Add webhook
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WebhookFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WebhookFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/webhooks/{id}/:
    get:
      operationId: webhooks_detail
      summary: One webhook
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - webhooks
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: webhooks_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedWebhookFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedWebhookFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/webhooks/{id}/new-secret/:
    post:
      operationId: webhooks_new_secret
      description: The old one stops at once. What the receiver refuses meanwhile
        is tried again.
      summary: New secret
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - webhooks
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/webhooks/{id}/redeliver/:
    post:
      operationId: webhooks_redeliver
      summary: Send the failed again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - webhooks
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/webhooks/{id}/test/:
    post:
      operationId: webhooks_test
      summary: Send a test
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - webhooks
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/worklists/:
    get:
      operationId: worklists_list
      summary: Worklists
      parameters:
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: instrument
        schema:
          type: integer
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - in: query
        name: status
        schema:
          type: string
          enum:
          - active
          - closed
      - in: query
        name: tab
        schema:
          type: string
          enum:
          - active
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - worklists
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWorklistList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: worklists_new
      summary: Plan a worklist
      tags:
      - worklists
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WorklistFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WorklistFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WorklistFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worklist'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/worklists/{id}/:
    get:
      operationId: worklists_detail
      summary: One worklist
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - worklists
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worklist'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: worklists_edit
      summary: Change the lines
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - worklists
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWorklistLinesFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedWorklistLinesFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedWorklistLinesFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worklist'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/worklists/{id}/close/:
    post:
      operationId: worklists_close
      description: Samples that have not been run can then go on another worklist.
      summary: Close
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - worklists
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worklist'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/worklists/{id}/progress/:
    get:
      operationId: worklists_progress
      summary: Progress
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - worklists
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/worklists/{id}/sequence/:
    get:
      operationId: worklists_sequence
      summary: Sequence table
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - worklists
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/worksheets/:
    get:
      operationId: worksheets_list
      summary: Worksheets
      parameters:
      - in: query
        name: created_at_from
        schema:
          type: string
          format: date-time
      - in: query
        name: created_at_until
        schema:
          type: string
          format: date-time
      - in: query
        name: export
        schema:
          type: string
          enum:
          - csv
          - xlsx
        description: The list as a file.
      - in: query
        name: limit
        schema:
          type: integer
        description: 'Rows on a page: 50 by default, and at most 500.'
      - in: query
        name: q
        schema:
          type: string
        description: Text to search for.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - -id
          - id
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - worksheets
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWorksheetList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    post:
      operationId: worksheets_new
      summary: New worksheet
      tags:
      - worksheets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WorksheetFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WorksheetFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WorksheetFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worksheet'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /api/v1/worksheets/{id}/:
    get:
      operationId: worksheets_detail
      summary: One worksheet
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - worksheets
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worksheet'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
    patch:
      operationId: worksheets_edit
      summary: Edit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - worksheets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWorksheetFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedWorksheetFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedWorksheetFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worksheet'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/worksheets/{id}/cells/:
    get:
      operationId: worksheets_cells
      summary: Cells
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - worksheets
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
        '304':
          $ref: '#/components/responses/NotModified'
  /api/v1/worksheets/{id}/enter/:
    post:
      operationId: worksheets_enter
      description: Enter goes down, and Tab across. Cells can be pasted from a spreadsheet.
        Ctrl+Enter saves.
      summary: Enter results
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - worksheets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GridFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/GridFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/GridFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worksheet'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/worksheets/{id}/preview/:
    post:
      operationId: worksheets_preview
      summary: Preview results
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - worksheets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CellsFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CellsFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CellsFormRequest'
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worksheet'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
  /api/v1/worksheets/{id}/submit/:
    post:
      operationId: worksheets_submit
      description: 'Your signature means, for each result: performed and checked.'
      summary: Submit
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/If-Match'
      tags:
      - worksheets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SubmitWorksheetFormRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SubmitWorksheetFormRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SubmitWorksheetFormRequest'
        required: true
      security:
      - tokenAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Worksheet'
          description: ''
        4XX:
          $ref: '#/components/responses/Error'
        5XX:
          $ref: '#/components/responses/Error'
components:
  schemas:
    AcceptCalibrationFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        override_reason:
          type: string
          maxLength: 2000
      required:
      - password
    AddSampleFormRequest:
      type: object
      properties:
        sample:
          description: Its id, or its number.
      required:
      - sample
    AddTestsFormRequest:
      type: object
      properties:
        methods:
          type: array
          items:
            type: string
            minLength: 1
      required:
      - methods
    AdoptFormRequest:
      type: object
      properties:
        built_in:
          enum:
          - gpa2140-hd5
          - gpa2140-propane
          - gpa2140-butane
          - gpa2140-mixture
          - d1835-97-mixture
          - d1835-hd5
          - d1835-propane
          - d1835-butane
          - d1835-mixture
          - en589-2008
          - en589-2018
          - en589-2018-a
          - en589-2018-b
          - en589-2018-c
          - en589-2018-d
          - en589-2018-e
          - en589-2022
          - en589-2024
          - is4576-butane
          - is4576-propane
          - is4576-mixture
          - is14861
          - bs4250-propane
          - bs4250-butane
          - australia-autogas
          - cfr1065-720
          type: string
          description: |-
            * `gpa2140-hd5` - gpa2140-hd5
            * `gpa2140-propane` - gpa2140-propane
            * `gpa2140-butane` - gpa2140-butane
            * `gpa2140-mixture` - gpa2140-mixture
            * `d1835-97-mixture` - d1835-97-mixture
            * `d1835-hd5` - d1835-hd5
            * `d1835-propane` - d1835-propane
            * `d1835-butane` - d1835-butane
            * `d1835-mixture` - d1835-mixture
            * `en589-2008` - en589-2008
            * `en589-2018` - en589-2018
            * `en589-2018-a` - en589-2018-a
            * `en589-2018-b` - en589-2018-b
            * `en589-2018-c` - en589-2018-c
            * `en589-2018-d` - en589-2018-d
            * `en589-2018-e` - en589-2018-e
            * `en589-2022` - en589-2022
            * `en589-2024` - en589-2024
            * `is4576-butane` - is4576-butane
            * `is4576-propane` - is4576-propane
            * `is4576-mixture` - is4576-mixture
            * `is14861` - is14861
            * `bs4250-propane` - bs4250-propane
            * `bs4250-butane` - bs4250-butane
            * `australia-autogas` - australia-autogas
            * `cfr1065-720` - cfr1065-720
          x-spec-enum-id: d6994b19e5105963
      required:
      - built_in
    AffectedResult:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        recall:
          type: integer
          readOnly: true
        result:
          type: integer
          readOnly: true
        certificates:
          type: array
          items:
            type: integer
          readOnly: true
        doubt:
          type: integer
          readOnly: true
        status:
          type: string
          description: in_doubt, recalculated, replaced or cleared
        obstacle:
          type: string
          readOnly: true
        differences:
          readOnly: true
          nullable: true
        failed_checks:
          readOnly: true
        verdict_before:
          type: string
          readOnly: true
        verdict_after:
          type: string
          readOnly: true
        replacement:
          type: integer
          readOnly: true
          nullable: true
      required:
      - certificates
      - differences
      - doubt
      - failed_checks
      - id
      - obstacle
      - recall
      - replacement
      - result
      - status
      - verdict_after
      - verdict_before
    AmendFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        afresh:
          type: boolean
          description: Otherwise the amendment keeps this certificate's version.
      required:
      - password
      - reason
    AnalysesTableFormRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: CSV or Excel, with a row for each analysis.
        gc:
          type: string
        test:
          type: string
      required:
      - file
    AnalysisBatch:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        evaluation:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
          title: Source
        file:
          type: string
          readOnly: true
          nullable: true
          title: SHA-256
        first:
          type: integer
          readOnly: true
          title: First analysis
        count:
          type: integer
          readOnly: true
          title: Analyses
        origins:
          readOnly: true
        assumptions:
          readOnly: true
        status:
          enum:
          - accepted
          - withdrawn
          type: string
          description: |-
            * `accepted` - Accepted
            * `withdrawn` - Withdrawn
          x-spec-enum-id: 598b811ee9ef108b
          readOnly: true
        withdrawal_reason:
          type: string
          readOnly: true
          title: Withdrawn because
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - assumptions
      - count
      - created_at
      - evaluation
      - file
      - first
      - id
      - name
      - origins
      - status
      - withdrawal_reason
    AnalysisDecisionFormRequest:
      type: object
      properties:
        analysis:
          type: integer
        reason:
          type: string
          minLength: 1
          description: The report prints it, with your name.
          maxLength: 2000
      required:
      - analysis
      - reason
    ApproveFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        override_reason:
          type: string
          description: The certificate prints it as a deviation.
          maxLength: 2000
      required:
      - password
    ApproveManyFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        results:
          type: array
          items:
            type: integer
      required:
      - password
      - results
    AssignFormRequest:
      type: object
      properties:
        sample:
          nullable: true
          description: Its id, or its number.
        material:
          nullable: true
          description: Its id, or its code.
        signal:
          type: string
          maxLength: 255
        reason:
          type: string
          maxLength: 2000
    AssignNameFormRequest:
      type: object
      properties:
        sample:
          nullable: true
          description: Its id, or its number.
        material:
          nullable: true
          description: Its id, or its code.
        name:
          type: string
          minLength: 1
      required:
      - name
    AssignedValuesFormRequest:
      type: object
      properties:
        rows:
          type: string
          description: Quantity and Assigned value; and if you have them Unit, Sigma,
            U (expanded), Lab U, Method, Sample.
          maxLength: 200000
        file:
          type: string
          format: binary
        unit:
          type: string
          maxLength: 40
        sample:
          nullable: true
          description: Its id, or its number.
        reason:
          type: string
          maxLength: 2000
    AttachCertificateFormRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
      required:
      - file
    AuditEvent:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
          title: Entry
        at:
          type: string
          format: date-time
          readOnly: true
          title: When
        actor:
          type: string
          readOnly: true
          title: Who
        action:
          type: string
          readOnly: true
        record:
          type: string
          readOnly: true
        parent:
          type: string
          readOnly: true
        label:
          type: string
          readOnly: true
          title: Record
        before:
          readOnly: true
        after:
          readOnly: true
        reason:
          type: string
          readOnly: true
        hash:
          type: string
          readOnly: true
      required:
      - action
      - actor
      - after
      - at
      - before
      - hash
      - id
      - label
      - parent
      - reason
      - record
    Authorisation:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        user:
          type: integer
          readOnly: true
          title: Person
        method:
          type: string
          readOnly: true
        duty:
          enum:
          - perform
          - approve
          type: string
          description: |-
            * `perform` - Perform
            * `approve` - Approve
          x-spec-enum-id: f93f443d7037e857
          readOnly: true
          title: May
        status:
          type: string
          readOnly: true
        valid_from:
          type: string
          format: date
          readOnly: true
          title: First day
        valid_until:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Last day
        evidence:
          type: string
          readOnly: true
        file_name:
          type: string
          readOnly: true
        ended_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Ended
        ended_because:
          type: string
          readOnly: true
          title: Why it was ended
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - created_at
      - created_by
      - duty
      - ended_at
      - ended_because
      - evidence
      - file_name
      - id
      - method
      - status
      - user
      - valid_from
      - valid_until
    BlanksFormRequest:
      type: object
      properties:
        gcs:
          type: array
          items:
            type: string
            minLength: 1
        tests:
          type: array
          items:
            type: string
            minLength: 1
        flat:
          type: boolean
        nitrogen_found:
          type: boolean
      required:
      - gcs
      - tests
    BlockRunsFormRequest:
      type: object
      properties:
        gc:
          type: string
          minLength: 1
        block:
          type: string
          minLength: 1
        phase:
          enum:
          - steady
          - purge
          - ramp
          type: string
          description: |-
            * `steady` - steady
            * `purge` - purge
            * `ramp` - ramp
          x-spec-enum-id: 7cd85b75091b075c
        conditions:
          type: object
          additionalProperties: {}
        injections:
          type: array
          items:
            type: integer
        purge_min:
          type: number
          format: double
          nullable: true
        event:
          type: string
          maxLength: 500
      required:
      - block
      - gc
      - injections
    BookInFormRequest:
      type: object
      properties:
        reference:
          type: string
          minLength: 1
          description: The scheme's name for the sample.
          maxLength: 200
        due_at:
          type: string
          format: date-time
          nullable: true
          description: When the scheme needs the results.
        methods:
          type: array
          items:
            type: string
            minLength: 1
      required:
      - methods
      - reference
    Calibration:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        setup:
          type: integer
          readOnly: true
          title: Method
        number:
          type: integer
          readOnly: true
          title: Version
        status:
          enum:
          - proposed
          - accepted
          - rejected
          - void
          type: string
          description: |-
            * `proposed` - Proposed
            * `accepted` - Accepted
            * `rejected` - Rejected
            * `void` - Void
          x-spec-enum-id: 722953c724509175
          readOnly: true
        reason:
          type: string
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        accepted_by:
          type: integer
          readOnly: true
          nullable: true
        accepted_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Accepted
        model:
          type: string
        basis:
          type: string
        response_factors:
          type: object
          additionalProperties:
            type: number
            format: double
        checks: {}
        valid_from:
          type: string
          format: date-time
          readOnly: true
        valid_until:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        integrations:
          type: array
          items:
            type: integer
          readOnly: true
        certificates:
          type: array
          items:
            type: integer
          readOnly: true
        override_reason:
          type: string
          readOnly: true
          title: Reason for the override
        void_reason:
          type: string
          readOnly: true
          title: Why it is void
      required:
      - accepted_at
      - accepted_by
      - basis
      - certificates
      - checks
      - created_at
      - created_by
      - id
      - integrations
      - model
      - number
      - override_reason
      - reason
      - response_factors
      - setup
      - status
      - valid_from
      - valid_until
      - void_reason
    CalibrationFormRequest:
      type: object
      properties:
        injections:
          type: array
          items:
            type: integer
        setup:
          type: integer
          nullable: true
          description: Needed only if the instrument runs several.
        model:
          enum:
          - response-factor
          - linear
          - quadratic
          - cubic
          - iso6143-linear
          - iso6143-quadratic
          - iso6143-cubic
          type: string
          x-spec-enum-id: 5374662d1522fdca
          description: |-
            A line takes at least two standards, a quadratic three and a cubic four.

            * `response-factor` - response-factor
            * `linear` - linear
            * `quadratic` - quadratic
            * `cubic` - cubic
            * `iso6143-linear` - iso6143-linear
            * `iso6143-quadratic` - iso6143-quadratic
            * `iso6143-cubic` - iso6143-cubic
        weighting:
          enum:
          - 1/x2
          - 1/x
          - equal
          type: string
          x-spec-enum-id: 9386c1870a9429b9
          description: |-
            ISO 6143 weights by the uncertainties instead.

            * `1/x2` - 1/x2
            * `1/x` - 1/x
            * `equal` - equal
        valid_from:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: from the last of these injections.'
        valid_until:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: until the next calibration.'
        reason:
          type: string
          maxLength: 2000
      required:
      - injections
    CancelManyFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        samples:
          type: array
          items:
            type: integer
      required:
      - reason
      - samples
    CancelTestFormRequest:
      type: object
      properties:
        method:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - method
      - reason
    CellsFormRequest:
      type: object
      properties:
        cells: {}
    Certificate:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: string
          readOnly: true
        sample:
          type: integer
          readOnly: true
        client:
          type: integer
          nullable: true
          description: The one whom it names.
        status:
          enum:
          - current
          - superseded
          - withdrawn
          type: string
          description: |-
            * `current` - Current
            * `superseded` - Superseded
            * `withdrawn` - Withdrawn
          x-spec-enum-id: a3d03d20c3aa21a2
          readOnly: true
        in_doubt:
          type: boolean
          description: It is current, but not to be relied on until the lab has reviewed
            it.
        verdict:
          enum:
          - conforms
          - does_not_conform
          - not_assessed
          - ''
          type: string
          description: |-
            * `conforms` - Conforms
            * `does_not_conform` - Does not conform
            * `not_assessed` - Not assessed
            * `` - None
          x-spec-enum-id: 29636f30b465b6a9
          readOnly: true
        specification_version:
          type: integer
          readOnly: true
          nullable: true
          title: Judged by
        results:
          type: array
          items:
            type: integer
          readOnly: true
        amends:
          type: integer
          readOnly: true
          nullable: true
        reason:
          type: string
          readOnly: true
          title: Reason for the amendment
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - amends
      - client
      - created_at
      - id
      - in_doubt
      - number
      - reason
      - results
      - sample
      - specification_version
      - status
      - verdict
    CertificateFormRequest:
      type: object
      properties:
        composition:
          type: string
          description: 'Paste the certificate''s rows: component, amount, and expanded
            uncertainty if stated. Amounts are in per cent unless a unit such as ppm
            is given. One may be “balance”.'
          maxLength: 50000
        basis:
          enum:
          - mol
          - mass
          - vol
          - ''
          type: string
          x-spec-enum-id: f4439efbbe85557c
          description: |-
            The certificate's own. Needed unless the pasted heading says it.

            * `mol` - mol
            * `mass` - mass
            * `vol` - vol
        coverage_factor:
          type: number
          format: double
        reference:
          type: string
          maxLength: 100
        file:
          type: string
          format: binary
        gravimetric:
          type: boolean
        certified_by_mass_and_volume:
          type: boolean
        sulphur_mg_kg:
          type: number
          format: double
          nullable: true
        sulphur_u95:
          type: number
          format: double
          nullable: true
        sulphur_compound:
          type: string
          maxLength: 100
        matrix:
          type: string
          description: What the sulphur compound is dissolved in.
          maxLength: 100
        density:
          type: number
          format: double
          nullable: true
        molar_mass:
          type: number
          format: double
          nullable: true
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    Change:
      type: object
      properties:
        id:
          type: integer
          description: That of its entry in the audit trail.
        at:
          type: string
          format: date-time
        action:
          type: string
          description: Such as certificate.issued.
        record:
          type: string
          description: Such as certificate:12.
        parent:
          type: string
          description: What the record is a part of, such as sample:7.
        url:
          type: string
          nullable: true
          readOnly: true
          description: Where to read the record as it now is.
      required:
      - action
      - at
      - id
      - parent
      - record
      - url
    ChangeCylinderFormRequest:
      type: object
      properties:
        cylinder:
          type: string
          maxLength: 100
        still_in:
          type: boolean
          description: The sample is recorded as emptied. Unless you tick this, the
            cylinder stays as it now is.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    Changes:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Change'
        next:
          type: string
          format: uri
          nullable: true
          description: Null when the feed has been read to its end.
        cursor:
          type: integer
          description: Keep it, and give it as `after` in the next call.
      required:
      - cursor
      - next
      - results
    ChartFormRequest:
      type: object
      properties:
        setup:
          type: integer
        material:
          description: Its id, or its code.
        kind:
          enum:
          - amount
          - sulphur
          - property
          - total
          - area
          - response-factor
          - retention-time
          - result
          type: string
          description: |-
            * `amount` - amount
            * `sulphur` - sulphur
            * `property` - property
            * `total` - total
            * `area` - area
            * `response-factor` - response-factor
            * `retention-time` - retention-time
            * `result` - result
          x-spec-enum-id: 3809581e89476dc2
        subjects:
          type: string
          description: 'One chart each, such as: propane; n-butane. Empty for sulphur,
            the total and the lab''s own tests.'
        blocks:
          type: boolean
          description: Otherwise it only warns. Each chart that blocks adds its false
            alarms, so choose a few.
      required:
      - material
      - setup
    Check:
      type: object
      properties:
        id:
          type: string
        clause:
          type: string
        status:
          enum:
          - pass
          - warn
          - fail
          - not_assessed
          type: string
          description: |-
            * `pass` - pass
            * `warn` - warn
            * `fail` - fail
            * `not_assessed` - not_assessed
          x-spec-enum-id: b189d04a4be1f790
        message:
          type: string
        observed:
          type: string
        limit:
          type: string
        applies:
          type: boolean
          description: False for a check that is not assessed because it does not
            apply.
        needs:
          type: string
          description: What would supply the evidence that a check lacks.
      required:
      - applies
      - clause
      - id
      - limit
      - message
      - needs
      - observed
      - status
    Client:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        address:
          type: string
          readOnly: true
        email:
          type: string
          readOnly: true
        emails_certificates:
          type: boolean
          readOnly: true
          title: Send certificates by email
        users:
          type: array
          items:
            type: integer
          readOnly: true
        revision:
          type: integer
          readOnly: true
      required:
      - address
      - email
      - emails_certificates
      - id
      - name
      - revision
      - users
    ClientFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        email:
          type: string
          maxLength: 254
        address:
          type: string
          maxLength: 500
        emails_certificates:
          type: boolean
      required:
      - name
    CloseInvestigationFormRequest:
      type: object
      properties:
        cause:
          type: string
          maxLength: 2000
        corrective_action:
          type: string
          maxLength: 2000
        effect:
          type: string
          description: Which were reviewed, and what was done about them.
          maxLength: 2000
        password:
          type: string
          minLength: 1
      required:
      - password
    Competence:
      type: object
      properties:
        enforced:
          type: boolean
        stopped:
          type: array
          items:
            $ref: '#/components/schemas/Stopped'
        uncovered:
          type: array
          items:
            $ref: '#/components/schemas/Uncovered'
      required:
      - enforced
      - stopped
      - uncovered
    ConditionFormRequest:
      type: object
      properties:
        received_pressure_kpa:
          type: number
          format: double
          nullable: true
        received_temperature_c:
          type: number
          format: double
          nullable: true
        condition:
          type: string
          maxLength: 300
    ConfirmTableFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        table:
          enum:
          - cyclopropane-density
          - d6299
          - iso8973
          - en589
          - pure-liquids
          - gpa2145-supplement
          type: string
          description: |-
            * `cyclopropane-density` - cyclopropane-density
            * `d6299` - d6299
            * `iso8973` - iso8973
            * `en589` - en589
            * `pure-liquids` - pure-liquids
            * `gpa2145-supplement` - gpa2145-supplement
          x-spec-enum-id: cd1d565f2167939d
        compared_with:
          type: string
          minLength: 1
          description: 'The lab''s own copy: the standard and its edition.'
          maxLength: 200
      required:
      - compared_with
      - password
      - table
    Consumable:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          readOnly: true
          description: Short, as on its label. Results name it by this.
        kind:
          type: string
          readOnly: true
          description: A test asks for what it needs by kind.
        name:
          type: string
          readOnly: true
          title: Description
        supplier:
          type: string
          readOnly: true
        lot:
          type: string
          readOnly: true
          title: Lot or batch
        expires_on:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Expires
          description: The last day on which it may be used.
        status:
          type: string
          description: valid, expired, spent or recalled
        file:
          type: string
          readOnly: true
          nullable: true
        file_name:
          type: string
          readOnly: true
        spent_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Used up
      required:
      - code
      - expires_on
      - file
      - file_name
      - id
      - kind
      - lot
      - name
      - spent_at
      - status
      - supplier
    ControlChart:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        setup:
          type: integer
          readOnly: true
          title: Method
        material:
          type: integer
          readOnly: true
        kind:
          enum:
          - amount
          - sulphur
          - property
          - total
          - area
          - response-factor
          - retention-time
          - result
          type: string
          description: |-
            * `amount` - A component's amount
            * `sulphur` - Sulphur
            * `property` - A property
            * `total` - The unnormalised total
            * `area` - A peak's area
            * `response-factor` - A response factor: area per certified %
            * `retention-time` - A retention time
            * `result` - The result of a test of the lab's own
          x-spec-enum-id: 2bad05584aeba496
          readOnly: true
          title: What is charted
        subject:
          type: string
          readOnly: true
        label:
          type: string
          readOnly: true
          title: Quantity
        unit:
          type: string
          readOnly: true
        against_certificate:
          type: boolean
          readOnly: true
          title: Charted as result − certified
        blocks:
          type: boolean
          readOnly: true
          title: A failure blocks results
        policy:
          readOnly: true
        predecessor:
          type: integer
          readOnly: true
          nullable: true
          title: Earlier batch
        changeover:
          enum:
          - overlap
          - q-procedure
          - ''
          type: string
          description: |-
            * `overlap` - Overlap: run both batches until the new one has its limits
            * `q-procedure` - Q-procedure: judge the new batch at once, by the old σ and a running mean
            * `` - None
          x-spec-enum-id: e403f3de6b87712c
          readOnly: true
          title: Change of batch
        judging_since:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        retired_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Retired
      required:
      - against_certificate
      - blocks
      - changeover
      - id
      - judging_since
      - kind
      - label
      - material
      - policy
      - predecessor
      - retired_at
      - setup
      - subject
      - unit
    ControlLimits:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        chart:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
          title: Version
        status:
          enum:
          - proposed
          - accepted
          - superseded
          - rejected
          type: string
          description: |-
            * `proposed` - Proposed
            * `accepted` - Accepted
            * `superseded` - Superseded
            * `rejected` - Rejected
          x-spec-enum-id: 295a417a11c81017
          readOnly: true
        reason:
          type: string
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        accepted_by:
          type: integer
          readOnly: true
          nullable: true
        accepted_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Accepted
        source:
          enum:
          - results
          - update
          - batch
          - known
          - rules
          type: string
          description: |-
            * `results` - The chart's results
            * `update` - Periodic update: the limits in force, pooled with the results since
            * `batch` - Change of batch: the new mean, and the pooled σ
            * `known` - A mean and σ that the lab already has
            * `rules` - The limits in force, with other rules
          x-spec-enum-id: 47fb486d3ce340ac
          readOnly: true
          title: Limits from
        figures:
          readOnly: true
        rules:
          readOnly: true
        checks:
          readOnly: true
        outlier_ids:
          readOnly: true
        through:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Last result used
        in_force_from:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - accepted_at
      - accepted_by
      - chart
      - checks
      - created_at
      - created_by
      - figures
      - id
      - in_force_from
      - number
      - outlier_ids
      - reason
      - rules
      - source
      - status
      - through
    CopyPlanFormRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - title
    CorrectScoreFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        assigned:
          type: string
          minLength: 1
          maxLength: 100
        unit:
          type: string
          maxLength: 200
        sigma:
          type: number
          format: double
          nullable: true
        assigned_u95:
          type: number
          format: double
          nullable: true
          description: Expanded.
        lab_u95:
          type: number
          format: double
          nullable: true
          description: 'Empty: the result''s own, if it has one.'
      required:
      - assigned
      - reason
    CriteriaFormRequest:
      type: object
      properties:
        criteria:
          type: object
          additionalProperties: {}
    Cycle:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        at:
          type: string
          format: date-time
          readOnly: true
          title: Analysed
        point:
          type: integer
          readOnly: true
          title: Sampling point
        instrument:
          type: integer
          readOnly: true
        stream:
          type: string
          readOnly: true
        number:
          type: string
          readOnly: true
          title: GC's count
        injection:
          type: integer
          readOnly: true
        figures:
          readOnly: true
      required:
      - at
      - figures
      - id
      - injection
      - instrument
      - number
      - point
      - stream
    Cylinder:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        serial:
          type: string
          readOnly: true
        barcode:
          type: string
          readOnly: true
          description: If it already carries one that is not its serial.
        status:
          enum:
          - clean
          - dispatched
          - filled
          - received
          - analysed
          - emptied
          - retired
          type: string
          description: |-
            * `clean` - Clean
            * `dispatched` - Dispatched
            * `filled` - Filled
            * `received` - Received
            * `analysed` - Analysed
            * `emptied` - Emptied
            * `retired` - Retired
          x-spec-enum-id: e4cc7f862585705f
          readOnly: true
        owner:
          type: integer
          readOnly: true
          nullable: true
          description: Leave empty for the lab's own.
        kind:
          enum:
          - floating-piston
          - two-valve
          - ''
          type: string
          description: |-
            * `floating-piston` - Floating piston
            * `two-valve` - Two-valve
            * `` - None
          x-spec-enum-id: 2f3254c0fd7591da
          readOnly: true
          title: Type
        volume_ml:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Volume, mL
        coating:
          type: string
          readOnly: true
        is_treated:
          type: boolean
          readOnly: true
          title: Treated for sulphur
        pressure_rating_kpa:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Pressure rating
        requalify_on:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Requalify by
        client:
          type: integer
          readOnly: true
          nullable: true
          title: Out with
        due_back_on:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Due back
        contents:
          type: string
          readOnly: true
          title: Holds
        cleaned_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Last cleaned
        revision:
          type: integer
          readOnly: true
      required:
      - barcode
      - cleaned_at
      - client
      - coating
      - contents
      - due_back_on
      - id
      - is_treated
      - kind
      - owner
      - pressure_rating_kpa
      - requalify_on
      - revision
      - serial
      - status
      - volume_ml
    CylinderFormRequest:
      type: object
      properties:
        serial:
          type: string
          minLength: 1
          maxLength: 60
        barcode:
          type: string
          description: If it already carries one that is not its serial.
          maxLength: 100
        owner:
          nullable: true
          description: Its id, or its name.
        kind:
          enum:
          - floating-piston
          - two-valve
          - ''
          type: string
          description: |-
            * `floating-piston` - floating-piston
            * `two-valve` - two-valve
          x-spec-enum-id: 9e5383acf6609bf3
        volume_ml:
          type: number
          format: double
          nullable: true
        pressure_rating_kpa:
          type: number
          format: double
          nullable: true
        requalify_on:
          type: string
          format: date
          nullable: true
        coating:
          type: string
          maxLength: 100
        is_treated:
          type: boolean
      required:
      - serial
    CylinderRequest:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        client:
          type: integer
          readOnly: true
        status:
          enum:
          - requested
          - sent
          - cancelled
          type: string
          description: |-
            * `requested` - Requested
            * `sent` - Sent
            * `cancelled` - Cancelled
          x-spec-enum-id: 8d2d8747b15ec3d1
          readOnly: true
        quantity:
          type: integer
          readOnly: true
          title: How many
        sent:
          type: integer
          readOnly: true
        kind:
          enum:
          - floating-piston
          - two-valve
          - ''
          type: string
          description: |-
            * `floating-piston` - Floating piston
            * `two-valve` - Two-valve
            * `` - None
          x-spec-enum-id: 2f3254c0fd7591da
          readOnly: true
          title: Type
        is_treated:
          type: boolean
          readOnly: true
          title: Treated for sulphur
        needed_on:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Needed by
        note:
          type: string
          readOnly: true
          description: Where to send them, and what they are for.
        closed_because:
          type: string
          readOnly: true
          title: Why it was cancelled
      required:
      - client
      - closed_because
      - id
      - is_treated
      - kind
      - needed_on
      - note
      - quantity
      - sent
      - status
    DefinitionFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: As certificates print it.
          maxLength: 200
        standard:
          type: string
          description: Such as ASTM D1267, with its edition.
          maxLength: 200
        answer:
          enum:
          - figure
          - classes
          - pass-or-fail
          type: string
          description: |-
            * `figure` - figure
            * `classes` - classes
            * `pass-or-fail` - pass-or-fail
          x-spec-enum-id: 01dbb33f59db4861
        unit:
          type: string
          maxLength: 40
        classes:
          type: string
          description: 'Such as: 1a; 1b; 2a. Not for a figure.'
        limited_as:
          type: string
        is_accredited:
          type: boolean
        readings:
          type: object
          additionalProperties: {}
        formula:
          type: string
          description: In the readings' names, other tests' codes, sulphur, relative_density
            or vol_propane, say. It may use + − * / ^ and abs, sqrt, exp, ln, log10,
            min, max.
          maxLength: 500
        replicates:
          type: integer
        equipment:
          type: string
          description: 'Their kinds, such as: Pressure gauge; Water bath'
        decimals:
          type: integer
          nullable: true
          description: Round in one of these three ways.
        significant_figures:
          type: integer
          nullable: true
        step:
          type: number
          format: double
          nullable: true
          description: Such as 5 or 0.05.
        lowest:
          type: number
          format: double
          nullable: true
          description: A result outside the range fails a check.
        highest:
          type: number
          format: double
          nullable: true
        reporting_limit:
          type: number
          format: double
          nullable: true
          description: A lower result is reported as “less than” this.
        repeatability:
          type: string
          description: A figure, or a formula in the result x, such as 0.02 * x +
            1.
          maxLength: 500
        reproducibility:
          type: string
          description: Likewise.
          maxLength: 500
        uncertainty:
          type: string
          description: Likewise.
          maxLength: 500
        examples:
          type: object
          additionalProperties: {}
        code:
          type: string
          minLength: 1
          description: Short, such as VP. It never changes.
          maxLength: 40
      required:
      - code
      - name
    Delivery:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        webhook:
          type: integer
          readOnly: true
        event:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
          title: Audit entry
          readOnly: true
        status:
          enum:
          - queued
          - delivered
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `delivered` - Delivered
            * `failed` - Failed
          x-spec-enum-id: 82ee46349161681a
          readOnly: true
        attempts:
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - attempts
      - created_at
      - event
      - id
      - status
      - webhook
    DisturbancesFormRequest:
      type: object
      properties:
        records:
          type: object
          additionalProperties: {}
    Doubt:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        result:
          type: integer
          readOnly: true
        source:
          type: string
          readOnly: true
        cause:
          type: string
          readOnly: true
        status:
          enum:
          - open
          - cleared
          type: string
          description: |-
            * `open` - Open
            * `cleared` - Cleared
          x-spec-enum-id: dec9fe8735dd5317
          readOnly: true
        resolution:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - cause
      - created_at
      - id
      - resolution
      - result
      - source
      - status
    EarlierCalibrationFormRequest:
      type: object
      properties:
        calibration_from:
          nullable: true
          description: Its id, or its number.
    EditsFormRequest:
      type: object
      properties:
        signal:
          type: string
        edits: {}
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    EndInstallationFormRequest:
      type: object
      properties:
        at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
    EnterForMaterialFormRequest:
      type: object
      properties:
        test:
          description: Its id, or its code.
        readings: {}
        equipment: {}
        tested_at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        reason:
          type: string
          maxLength: 2000
        replaces:
          type: integer
          nullable: true
          description: The version that was read. It is refused if a newer exists.
        corrects:
          type: integer
          nullable: true
          description: The result that this is the next version of.
      required:
      - test
    EnterFormRequest:
      type: object
      properties:
        test:
          description: Its id, or its code.
        readings: {}
        equipment: {}
        tested_at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        reason:
          type: string
          maxLength: 2000
        replaces:
          type: integer
          nullable: true
          description: The version that was read. It is refused if a newer exists.
      required:
      - test
    Equipment:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          readOnly: true
          description: Short, as on its label. Results name it by this.
        kind:
          type: string
          readOnly: true
          description: A test asks for what it needs by kind.
        name:
          type: string
          readOnly: true
          title: Description
        location:
          type: string
          readOnly: true
        maker:
          type: string
          readOnly: true
        model:
          type: string
          readOnly: true
        serial:
          type: string
          readOnly: true
          title: Serial number
        calibration_months:
          type: integer
          readOnly: true
          nullable: true
          title: Months between calibrations
        needs_calibration:
          type: boolean
          readOnly: true
          title: Must be calibrated
        maintenance_months:
          type: integer
          readOnly: true
          nullable: true
          title: Months between maintenance
        first_maintenance_due:
          type: string
          format: date
          readOnly: true
          nullable: true
          description: It counts until maintenance is logged.
        status:
          type: string
          description: in_service, overdue, uncalibrated, out_of_service, out_of_tolerance
            or retired
        calibration_due:
          type: string
          format: date
          readOnly: true
          nullable: true
        maintenance_due:
          type: string
          format: date
          readOnly: true
          nullable: true
        retired_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Retired
      required:
      - calibration_due
      - calibration_months
      - code
      - first_maintenance_due
      - id
      - kind
      - location
      - maintenance_due
      - maintenance_months
      - maker
      - model
      - name
      - needs_calibration
      - retired_at
      - serial
      - status
    EquipmentCalibrationFormRequest:
      type: object
      properties:
        at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        finding:
          enum:
          - in_tolerance
          - adjusted
          - out_of_tolerance
          type: string
          x-spec-enum-id: 22c4244194b611b2
          description: |-
            Out of tolerance puts in doubt every result since its last good calibration.

            * `in_tolerance` - in_tolerance
            * `adjusted` - adjusted
            * `out_of_tolerance` - out_of_tolerance
        next_due:
          type: string
          format: date
          nullable: true
          description: 'Its last good day. Empty: after its usual months.'
        done_by:
          type: string
          maxLength: 200
        reference:
          type: string
          maxLength: 100
        file:
          type: string
          format: binary
        notes:
          type: string
          maxLength: 2000
    EquipmentEntry:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        equipment:
          type: integer
          readOnly: true
        kind:
          enum:
          - calibration
          - maintenance
          - repair
          - taken_out
          - put_back
          type: string
          description: |-
            * `calibration` - Calibration
            * `maintenance` - Maintenance
            * `repair` - Repair
            * `taken_out` - Taken out of service
            * `put_back` - Put back in service
          x-spec-enum-id: 3aed156f3b3a21f1
          readOnly: true
          title: What
        at:
          type: string
          format: date-time
          readOnly: true
          title: When
        next_due:
          type: string
          format: date
          readOnly: true
          nullable: true
        finding:
          enum:
          - in_tolerance
          - adjusted
          - out_of_tolerance
          - ''
          type: string
          description: |-
            * `in_tolerance` - In tolerance
            * `adjusted` - Out of tolerance, and put right
            * `out_of_tolerance` - Out of tolerance, and left so
            * `` - None
          x-spec-enum-id: a33b00ece3eff325
          readOnly: true
          title: Found
        needs_recalibration:
          type: boolean
          readOnly: true
          title: Needs a new calibration
        done_by:
          type: string
          readOnly: true
        reference:
          type: string
          readOnly: true
          title: Certificate's number
        notes:
          type: string
          readOnly: true
        file:
          type: string
          readOnly: true
          nullable: true
        file_name:
          type: string
          readOnly: true
        withdrawn_because:
          type: string
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - at
      - created_at
      - created_by
      - done_by
      - equipment
      - file
      - file_name
      - finding
      - id
      - kind
      - needs_recalibration
      - next_due
      - notes
      - reference
      - withdrawn_because
    EquipmentMaintenanceFormRequest:
      type: object
      properties:
        notes:
          type: string
          minLength: 1
          maxLength: 2000
        at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        next_due:
          type: string
          format: date
          nullable: true
          description: 'Its last good day. Empty: after its usual months.'
        done_by:
          type: string
          maxLength: 200
        is_repair:
          type: boolean
        needs_recalibration:
          type: boolean
        file:
          type: string
          format: binary
      required:
      - notes
    Error:
      type: object
      properties:
        error:
          $ref: '#/components/schemas/Problem'
      required:
      - error
    Evaluation:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: string
          readOnly: true
        title:
          type: string
          readOnly: true
        status:
          enum:
          - draft
          - running
          - signed
          - void
          type: string
          description: |-
            * `draft` - Draft
            * `running` - Running
            * `signed` - Signed
            * `void` - Void
          x-spec-enum-id: b7ea893d2eb8a246
          readOnly: true
        design:
          readOnly: true
        facility:
          readOnly: true
        instruments:
          readOnly: true
        certificates:
          readOnly: true
        locked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Plan locked
        authors:
          type: string
          readOnly: true
        discussion:
          type: string
          readOnly: true
        conclusions:
          type: string
          readOnly: true
        verdicts:
          readOnly: true
          description: By GC, as last worked out.
        is_current:
          type: boolean
          readOnly: true
        problem:
          type: string
          readOnly: true
        data_version:
          type: integer
          readOnly: true
        in_doubt:
          type: boolean
          readOnly: true
          description: Whether its signed report is.
        lacking_evidence:
          readOnly: true
          description: By GC, how many checks do. `findings` lists them.
      required:
      - authors
      - certificates
      - conclusions
      - data_version
      - design
      - discussion
      - facility
      - id
      - in_doubt
      - instruments
      - is_current
      - lacking_evidence
      - locked_at
      - number
      - problem
      - status
      - title
      - verdicts
    EvaluationReport:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        evaluation:
          type: integer
          readOnly: true
        issue:
          type: integer
          readOnly: true
        status:
          enum:
          - queued
          - signed
          - superseded
          - failed
          - void
          type: string
          description: |-
            * `queued` - Queued
            * `signed` - Signed
            * `superseded` - Superseded
            * `failed` - Failed
            * `void` - Void
          x-spec-enum-id: 269f07e8e7cd9632
          readOnly: true
        error:
          type: string
          readOnly: true
        doubt:
          type: string
          readOnly: true
        pdf:
          type: string
          readOnly: true
          nullable: true
          title: PDF's SHA-256
        workbook:
          type: string
          readOnly: true
          nullable: true
          title: Workbook's SHA-256
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - created_at
      - doubt
      - error
      - evaluation
      - id
      - issue
      - pdf
      - status
      - workbook
    ExcludeManyFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        injections:
          type: array
          items:
            type: integer
      required:
      - injections
      - reason
    FacilityFormRequest:
      type: object
      properties:
        records:
          type: object
          additionalProperties: {}
    Fault:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        equipment:
          type: integer
          readOnly: true
          nullable: true
        consumable:
          type: integer
          readOnly: true
          nullable: true
        calibration:
          type: integer
          readOnly: true
          nullable: true
          title: Found by
        found_at:
          type: string
          format: date-time
          readOnly: true
          title: Found
        is_start_stated:
          type: boolean
          readOnly: true
        reason:
          type: string
          readOnly: true
        unsound_from:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: In doubt from
        sound_from:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Put right
        withdrawn_because:
          type: string
          readOnly: true
      required:
      - calibration
      - consumable
      - equipment
      - found_at
      - id
      - is_start_stated
      - reason
      - sound_from
      - unsound_from
      - withdrawn_because
    FollowFormRequest:
      type: object
      properties:
        gc:
          type: string
          minLength: 1
        block:
          type: string
          minLength: 1
        phase:
          enum:
          - steady
          - purge
          - ramp
          type: string
          description: |-
            * `steady` - steady
            * `purge` - purge
            * `ramp` - ramp
          x-spec-enum-id: 7cd85b75091b075c
        conditions:
          type: object
          additionalProperties: {}
        stream:
          type: string
          description: 'As the GC names it. Blank: every stream.'
          maxLength: 255
        since:
          type: string
          format: date-time
          nullable: true
          description: 'By the GC''s clock. Blank: now.'
      required:
      - block
      - gc
    Found:
      type: object
      properties:
        list:
          type: string
          description: Such as samples.
        id:
          type: integer
        name:
          type: string
      required:
      - id
      - list
      - name
    FurtherCylinderFormRequest:
      type: object
      properties:
        standard:
          nullable: true
          description: Its id, or its code.
        composition:
          type: string
          description: 'Type or paste the rows: component, amount and expanded uncertainty.
            One amount may be “balance”.'
          maxLength: 50000
        basis:
          enum:
          - mol
          - mass
          - vol
          - ''
          type: string
          description: |-
            * `mol` - mol
            * `mass` - mass
            * `vol` - vol
          x-spec-enum-id: f4439efbbe85557c
        coverage_factor:
          type: number
          format: double
          nullable: true
        gas:
          type: string
          minLength: 1
      required:
      - gas
    GasFormRequest:
      type: object
      properties:
        standard:
          nullable: true
          description: Its id, or its code.
        composition:
          type: string
          description: 'Type or paste the rows: component, amount and expanded uncertainty.
            One amount may be “balance”.'
          maxLength: 50000
        basis:
          enum:
          - mol
          - mass
          - vol
          - ''
          type: string
          description: |-
            * `mol` - mol
            * `mass` - mass
            * `vol` - vol
          x-spec-enum-id: f4439efbbe85557c
        coverage_factor:
          type: number
          format: double
          nullable: true
        replaces:
          type: string
        name:
          type: string
          description: 'As tables name it. Blank: the standard''s code.'
          maxLength: 60
        details:
          type: object
          additionalProperties: {}
    GcFormRequest:
      type: object
      properties:
        replaces:
          type: string
        instrument:
          nullable: true
          description: Its id, or its code.
        details:
          type: object
          additionalProperties: {}
    GrantFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        user:
          description: Its id, or its username.
        methods:
          type: array
          items:
            type: string
            minLength: 1
        duties:
          type: array
          items:
            type: string
            minLength: 1
          description: To perform is to enter and submit results. Only a supervisor
            can approve.
        valid_from:
          type: string
          format: date
          nullable: true
          description: 'Empty: today.'
        valid_until:
          type: string
          format: date
          nullable: true
          description: 'Empty: until it is ended.'
        evidence:
          type: string
          minLength: 1
          description: Such as the training, the tests witnessed, and their results.
          maxLength: 2000
        file:
          type: string
          format: binary
      required:
      - evidence
      - methods
      - password
      - user
    GridFormRequest:
      type: object
      properties:
        cells: {}
        equipment: {}
        tested_at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        reason:
          type: string
          maxLength: 2000
    HeartbeatRequest:
      type: object
      properties:
        version:
          type: string
        host:
          type: string
        backlog:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Files that wait to be sent.
        errors:
          type: array
          items:
            type: string
          maxItems: 200
      required:
      - backlog
      - errors
      - host
      - version
    HostFormRequest:
      type: object
      properties:
        host:
          type: string
          minLength: 1
          description: Such as erp.example.com, or erp.example.com:8443 for another
            port.
          maxLength: 260
      required:
      - host
    ImportSequenceFormRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: The analyser's table, or the detector's traces.
        names:
          type: string
          description: A line for each injection, in order.
        cycle_s:
          type: number
          format: double
          nullable: true
        first_s:
          type: number
          format: double
          nullable: true
        calibration_from:
          nullable: true
          description: Its id, or its number.
        injection:
          enum:
          - liquid
          - gas
          type: string
          description: |-
            * `liquid` - liquid
            * `gas` - gas
          x-spec-enum-id: b4ff40956a2acefd
        run_at:
          type: string
          format: date-time
          nullable: true
          description: For injections whose time no file tells.
        instrument:
          description: Its id, or its code.
      required:
      - file
      - injection
      - instrument
    Injection:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        run:
          type: integer
          readOnly: true
        position:
          type: integer
          readOnly: true
        label:
          type: string
          readOnly: true
          title: Injection
        name:
          type: string
          readOnly: true
          title: Name in the file
        injected_at:
          type: string
          format: date-time
          readOnly: true
          title: Injected
        time_is_known:
          type: boolean
          readOnly: true
        file_time:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Time in the file
        time_source:
          type: string
          readOnly: true
        time_note:
          type: string
          readOnly: true
        status:
          enum:
          - unassigned
          - assigned
          - excluded
          - superseded
          type: string
          description: |-
            * `unassigned` - Unassigned
            * `assigned` - Assigned
            * `excluded` - Excluded
            * `superseded` - Superseded
          x-spec-enum-id: 2bf815028c491ec2
          readOnly: true
        sample:
          type: integer
          readOnly: true
          nullable: true
        material:
          type: integer
          readOnly: true
          nullable: true
        note:
          type: string
          readOnly: true
        signal:
          type: string
          readOnly: true
          title: Chosen signal
        suggested_sample:
          type: integer
          nullable: true
          readOnly: true
          description: 'In the inbox: the id of the one open sample whose reference
            is its name.'
      required:
      - file_time
      - id
      - injected_at
      - label
      - material
      - name
      - note
      - position
      - run
      - sample
      - signal
      - status
      - suggested_sample
      - time_is_known
      - time_note
      - time_source
    InjectionConditions:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        setup:
          type: integer
          readOnly: true
          title: Method
        since:
          type: string
          format: date-time
          readOnly: true
        conditions:
          readOnly: true
      required:
      - conditions
      - id
      - setup
      - since
    InjectionConditionsFormRequest:
      type: object
      properties:
        conditions:
          type: object
          additionalProperties: {}
        since:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: from now.'
    InjectionReasonFormRequest:
      type: object
      properties:
        row:
          type: integer
          description: Its number in the sequence.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
      - row
    InjectionTimeFormRequest:
      type: object
      properties:
        injected_at:
          type: string
          format: date-time
          description: In the lab's time zone. The same time confirms it.
        whole_run:
          type: boolean
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - injected_at
      - reason
    Installation:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        equipment:
          type: integer
          readOnly: true
          nullable: true
        consumable:
          type: integer
          readOnly: true
          nullable: true
        instrument:
          type: integer
          readOnly: true
        started_at:
          type: string
          format: date-time
          readOnly: true
          title: From
        ended_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Until
        withdrawn_because:
          type: string
          readOnly: true
      required:
      - consumable
      - ended_at
      - equipment
      - id
      - instrument
      - started_at
      - withdrawn_because
    InstallationFormRequest:
      type: object
      properties:
        instrument:
          description: Its id, or its code.
        started_at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        ended_at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: it is still in use.'
        replaces:
          type: boolean
      required:
      - instrument
    Instrument:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          readOnly: true
          description: Short, such as GC-1. Programs name the instrument by it.
        name:
          type: string
          readOnly: true
          title: Description
        kind:
          type: string
          readOnly: true
        maker:
          type: string
          readOnly: true
        model:
          type: string
          readOnly: true
        serial:
          type: string
          readOnly: true
          title: Serial number
        time_zone:
          type: string
          readOnly: true
        read_options:
          readOnly: true
        is_active:
          type: boolean
          readOnly: true
          title: In service
      required:
      - code
      - id
      - is_active
      - kind
      - maker
      - model
      - name
      - read_options
      - serial
      - time_zone
    InstrumentFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Short, such as GC-1. Programs name the instrument by it.
          maxLength: 30
        kind:
          enum:
          - gc
          - sulphur
          type: string
          description: |-
            * `gc` - gc
            * `sulphur` - sulphur
          x-spec-enum-id: a41efe46fd4c6f5e
        name:
          type: string
          maxLength: 200
        maker:
          type: string
          maxLength: 100
        model:
          type: string
          maxLength: 100
        serial:
          type: string
          maxLength: 100
        time_zone:
          type: string
          minLength: 1
          description: That of its PC's clock.
        is_active:
          type: boolean
      required:
      - code
    Integration:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        injection:
          type: integer
          readOnly: true
        setup:
          type: integer
          readOnly: true
          title: Method
        method_version:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
          title: Version
        is_manual:
          type: boolean
          readOnly: true
          title: Changed by hand
        reason:
          type: string
          readOnly: true
        edits:
          readOnly: true
        values:
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - created_at
      - edits
      - id
      - injection
      - is_manual
      - method_version
      - number
      - reason
      - setup
      - values
    Investigation:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: string
          readOnly: true
        setup:
          type: integer
          readOnly: true
          title: Method
        status:
          enum:
          - open
          - closed
          type: string
          description: |-
            * `open` - Open
            * `closed` - Closed
          x-spec-enum-id: da18659620c74b54
          readOnly: true
          default: open
        failed_at:
          type: string
          format: date-time
          readOnly: true
          title: QC failed
        since:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Last good point
        cause:
          type: string
          readOnly: true
        corrective_action:
          type: string
          readOnly: true
        decision:
          enum:
          - stand
          - retest
          - ''
          type: string
          description: |-
            * `stand` - They stand: the fault did not affect them
            * `retest` - They must be tested again: each stays held or flagged until it is replaced
            * `` - None
          x-spec-enum-id: 9cccaa502489aa55
          readOnly: true
          title: Results in doubt
        justification:
          type: string
          readOnly: true
          title: Why
        returned_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Returned to service
      required:
      - cause
      - corrective_action
      - decision
      - failed_at
      - id
      - justification
      - number
      - returned_at
      - setup
      - since
      - status
    ItemUse:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        result:
          type: integer
          readOnly: true
        equipment:
          type: integer
          readOnly: true
          nullable: true
        consumable:
          type: integer
          readOnly: true
          nullable: true
      required:
      - consumable
      - equipment
      - id
      - result
    Job:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        kind:
          type: string
          readOnly: true
        queue:
          type: string
          readOnly: true
        status:
          enum:
          - queued
          - running
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: d4f089021d4adb6a
          readOnly: true
        attempts:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        due_at:
          type: string
          format: date-time
          readOnly: true
          title: Due
        error:
          type: string
          readOnly: true
      required:
      - attempts
      - created_at
      - due_at
      - error
      - id
      - kind
      - queue
      - status
    Lab:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
          title: Laboratory's name
        accreditation:
          type: string
          readOnly: true
          description: Printed on certificates as typed.
        address:
          type: string
          readOnly: true
        time_zone:
          type: string
          readOnly: true
        units:
          enum:
          - si
          - us
          type: string
          x-spec-enum-id: 62b89f99ad117d1e
          readOnly: true
          description: |-
            Of a natural gas's properties, in new methods.

            * `si` - SI (MJ/m³)
            * `us` - US (Btu/ft³)
        pressure_unit:
          enum:
          - kPa
          - bar
          - psi
          type: string
          x-spec-enum-id: aa8a4f0bd2740541
          readOnly: true
          description: |-
            That of the lab's gauges. Certificates and the API state kPa.

            * `kPa` - kPa
            * `bar` - bar
            * `psi` - psi
        url:
          type: string
          readOnly: true
        idle_minutes:
          type: integer
          readOnly: true
          title: Sign out after idle minutes
        requires_totp:
          type: boolean
          readOnly: true
          title: Everybody must use an authenticator app
        locked_checks:
          readOnly: true
          title: Checks that nobody may override
        is_demo:
          type: boolean
          readOnly: true
      required:
      - accreditation
      - address
      - id
      - idle_minutes
      - is_demo
      - locked_checks
      - name
      - pressure_unit
      - requires_totp
      - time_zone
      - units
      - url
    LiveRequest:
      type: object
      properties:
        stream:
          type: string
          description: The sample's or the link's name.
        signal:
          type: string
        unit:
          type: string
        time_s:
          type: array
          items:
            type: number
            format: double
            maximum: 1.0e+30
            minimum: -1.0e+30
          maxItems: 5000
          minItems: 1
        values:
          type: array
          items:
            type: number
            format: double
            maximum: 1.0e+30
            minimum: -1.0e+30
          maxItems: 5000
          minItems: 1
      required:
      - signal
      - stream
      - time_s
      - unit
      - values
    LotRecallFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        unsound_from:
          type: string
          format: date-time
          nullable: true
          description: 'Tests before this time stand. Empty: none of them does.'
      required:
      - password
      - reason
    Mailing:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        certificate:
          type: integer
          readOnly: true
        address:
          type: string
          format: email
          readOnly: true
          title: To
        is_withdrawal:
          type: boolean
          readOnly: true
          title: Notice of withdrawal
        status:
          enum:
          - queued
          - sent
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `sent` - Sent
            * `failed` - Failed
          x-spec-enum-id: fa21b7a8e05efd93
          readOnly: true
        error:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - address
      - certificate
      - created_at
      - error
      - id
      - is_withdrawal
      - status
    Maintenance:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        instrument:
          type: integer
          readOnly: true
        at:
          type: string
          format: date-time
          readOnly: true
          title: When
        work:
          type: string
          readOnly: true
          title: What was done
        notes:
          type: string
          readOnly: true
        needs_recalibration:
          type: boolean
          readOnly: true
          title: Needs a new calibration
        withdrawn_because:
          type: string
          readOnly: true
      required:
      - at
      - id
      - instrument
      - needs_recalibration
      - notes
      - withdrawn_because
      - work
    MaintenanceFormRequest:
      type: object
      properties:
        work:
          type: string
          minLength: 1
          maxLength: 200
        at:
          type: string
          format: date-time
        notes:
          type: string
        needs_recalibration:
          type: boolean
      required:
      - work
    MappingFormRequest:
      type: object
      properties:
        columns:
          description: What each column holds. Leave out any whose heading is clear
            already.
    MatrixFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
        density:
          type: number
          format: double
          nullable: true
        density_temperature_c:
          type: number
          format: double
          nullable: true
        density_source:
          type: string
          maxLength: 200
        molar_mass:
          type: number
          format: double
          nullable: true
      required:
      - name
    MeasuredElsewhereFormRequest:
      type: object
      properties:
        reason:
          type: string
          maxLength: 2000
        elsewhere:
          type: object
          additionalProperties: {}
    MethodVersion:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        setup:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
          title: Version
        status:
          enum:
          - proposed
          - accepted
          - superseded
          - rejected
          type: string
          description: |-
            * `proposed` - Proposed
            * `accepted` - Accepted
            * `superseded` - Superseded
            * `rejected` - Rejected
          x-spec-enum-id: 295a417a11c81017
          readOnly: true
        reason:
          type: string
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        accepted_by:
          type: integer
          readOnly: true
          nullable: true
        accepted_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Accepted
        settings:
          readOnly: true
        properties:
          readOnly: true
        conditions:
          type: string
          readOnly: true
          title: Operating conditions
      required:
      - accepted_at
      - accepted_by
      - conditions
      - created_at
      - created_by
      - id
      - number
      - properties
      - reason
      - settings
      - setup
      - status
    MoveFormRequest:
      type: object
      properties:
        step:
          enum:
          - clean
          - dispatched
          - filled
          - received
          - analysed
          - emptied
          - retired
          - ''
          type: string
          x-spec-enum-id: c111e25fdcf42f58
          description: |-
            The next of its cycle, unless you choose another.

            * `clean` - clean
            * `dispatched` - dispatched
            * `filled` - filled
            * `received` - received
            * `analysed` - analysed
            * `emptied` - emptied
            * `retired` - retired
        client:
          nullable: true
          description: Its id, or its name.
        due_back_on:
          type: string
          format: date
          nullable: true
          description: In 30 days, if left empty.
        note:
          type: string
          maxLength: 2000
    MoveManyFormRequest:
      type: object
      properties:
        step:
          enum:
          - clean
          - dispatched
          - filled
          - received
          - analysed
          - emptied
          - retired
          type: string
          description: |-
            * `clean` - clean
            * `dispatched` - dispatched
            * `filled` - filled
            * `received` - received
            * `analysed` - analysed
            * `emptied` - emptied
            * `retired` - retired
          x-spec-enum-id: c111e25fdcf42f58
        client:
          nullable: true
          description: Its id, or its name.
        due_back_on:
          type: string
          format: date
          nullable: true
          description: In 30 days, if left empty.
        note:
          type: string
          maxLength: 2000
        cylinders:
          type: array
          items:
            type: integer
      required:
      - cylinders
      - step
    Movement:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        cylinder:
          type: integer
          readOnly: true
        status:
          enum:
          - clean
          - dispatched
          - filled
          - received
          - analysed
          - emptied
          - retired
          - corrected
          type: string
          description: |-
            * `clean` - Clean
            * `dispatched` - Dispatched
            * `filled` - Filled
            * `received` - Received
            * `analysed` - Analysed
            * `emptied` - Emptied
            * `retired` - Retired
            * `corrected` - Corrected
          x-spec-enum-id: 4cae9096cca63f31
          readOnly: true
          title: Step
        client:
          type: integer
          readOnly: true
          nullable: true
        request:
          type: integer
          readOnly: true
          nullable: true
        contents:
          type: string
          readOnly: true
          title: Sample
        note:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        created_by:
          type: integer
          readOnly: true
          nullable: true
      required:
      - client
      - contents
      - created_at
      - created_by
      - cylinder
      - id
      - note
      - request
      - status
    NamesFormRequest:
      type: object
      properties:
        names:
          description: A component for each peak's number; empty leaves the peak unidentified.
        in_replicates:
          type: boolean
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    NewConsumableFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Short, as on its label. Results name it by this.
          maxLength: 40
        kind:
          type: string
          minLength: 1
          description: A test asks for what it needs by kind.
          maxLength: 100
        name:
          type: string
          maxLength: 200
        supplier:
          type: string
          maxLength: 200
        lot:
          type: string
          maxLength: 100
        expires_on:
          type: string
          format: date
          nullable: true
          description: The last day on which it may be used.
        file:
          type: string
          format: binary
      required:
      - code
      - kind
    NewEquipmentFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Short, as on its label. Results name it by this.
          maxLength: 40
        kind:
          type: string
          minLength: 1
          description: A test asks for what it needs by kind.
          maxLength: 100
        name:
          type: string
          maxLength: 200
        location:
          type: string
          maxLength: 100
        maker:
          type: string
          maxLength: 100
        model:
          type: string
          maxLength: 100
        serial:
          type: string
          maxLength: 100
        calibration_months:
          type: integer
          nullable: true
        needs_calibration:
          type: boolean
        maintenance_months:
          type: integer
          nullable: true
        first_maintenance_due:
          type: string
          format: date
          nullable: true
          description: It counts until maintenance is logged.
        calibrated_at:
          type: string
          format: date-time
          nullable: true
        next_due:
          type: string
          format: date
          nullable: true
          description: 'Its last good day. Empty: after its usual months.'
        reference:
          type: string
          maxLength: 100
        file:
          type: string
          format: binary
      required:
      - code
      - kind
    NewSequenceFormRequest:
      type: object
      properties:
        calibration_from:
          nullable: true
          description: Its id, or its number.
        injection:
          enum:
          - liquid
          - gas
          type: string
          description: |-
            * `liquid` - liquid
            * `gas` - gas
          x-spec-enum-id: b4ff40956a2acefd
        run_at:
          type: string
          format: date-time
          nullable: true
          description: For injections whose time no file tells.
        instrument:
          description: Its id, or its code.
        sheet:
          type: object
          additionalProperties: {}
      required:
      - injection
      - instrument
    NewStandardFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Name its runs by this, and they find it.
          maxLength: 40
        kind:
          enum:
          - calibration
          - check
          - qc
          type: string
          description: |-
            * `calibration` - calibration
            * `check` - check
            * `qc` - qc
          x-spec-enum-id: 85dce21d46d59a39
        name:
          type: string
          maxLength: 200
        supplier:
          type: string
          maxLength: 200
        lot:
          type: string
          maxLength: 100
        serial:
          type: string
          maxLength: 100
        expires_on:
          type: string
          format: date
          nullable: true
          description: The last day on which it may be used.
        minimum_pressure_kpa:
          type: number
          format: double
          nullable: true
          description: Below this it is spent.
        vapour_pressure_kpa:
          type: number
          format: double
          nullable: true
          description: 'Of a liquid standard. Empty: estimated from its composition.'
        composition:
          type: string
          description: 'Paste the certificate''s rows: component, amount, and expanded
            uncertainty if stated. Amounts are in per cent unless a unit such as ppm
            is given. One may be “balance”.'
          maxLength: 50000
        basis:
          enum:
          - mol
          - mass
          - vol
          - ''
          type: string
          x-spec-enum-id: f4439efbbe85557c
          description: |-
            The certificate's own. Needed unless the pasted heading says it.

            * `mol` - mol
            * `mass` - mass
            * `vol` - vol
        coverage_factor:
          type: number
          format: double
        reference:
          type: string
          maxLength: 100
        file:
          type: string
          format: binary
        gravimetric:
          type: boolean
        certified_by_mass_and_volume:
          type: boolean
        sulphur_mg_kg:
          type: number
          format: double
          nullable: true
        sulphur_u95:
          type: number
          format: double
          nullable: true
        sulphur_compound:
          type: string
          maxLength: 100
        matrix:
          type: string
          description: What the sulphur compound is dissolved in.
          maxLength: 100
        density:
          type: number
          format: double
          nullable: true
        molar_mass:
          type: number
          format: double
          nullable: true
        pressure_kpa:
          type: number
          format: double
          nullable: true
      required:
      - code
    NewUserFormRequest:
      type: object
      properties:
        username:
          type: string
          minLength: 1
          maxLength: 150
        full_name:
          type: string
          minLength: 1
          description: As it stands under signatures and on certificates.
          maxLength: 200
        email:
          type: string
          maxLength: 254
        role:
          enum:
          - analyst
          - supervisor
          - administrator
          - client
          type: string
          description: |-
            * `analyst` - analyst
            * `supervisor` - supervisor
            * `administrator` - administrator
            * `client` - client
          x-spec-enum-id: 36eb7f8ca85129c4
        password:
          type: string
          minLength: 1
          description: At least 12 characters. Three or four unrelated words make
            a good one.
          maxLength: 128
      required:
      - full_name
      - password
      - username
    Notification:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        at:
          type: string
          format: date-time
          readOnly: true
          title: When
        text:
          type: string
          readOnly: true
        url:
          type: string
          readOnly: true
        read:
          type: boolean
          readOnly: true
      required:
      - at
      - id
      - read
      - text
      - url
    OutOfToleranceFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        found_at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        unsound_from:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: its last good calibration.'
      required:
      - password
      - reason
    PaginatedAffectedResultList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AffectedResult'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedAnalysisBatchList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AnalysisBatch'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedAuditEventList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AuditEvent'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedAuthorisationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Authorisation'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedCalibrationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Calibration'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedCertificateList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Certificate'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedClientList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Client'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedConsumableList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Consumable'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedControlChartList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ControlChart'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedControlLimitsList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ControlLimits'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedCycleList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Cycle'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedCylinderList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Cylinder'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedCylinderRequestList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CylinderRequest'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedDeliveryList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Delivery'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedDoubtList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Doubt'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedEquipmentEntryList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/EquipmentEntry'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedEquipmentList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Equipment'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedEvaluationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Evaluation'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedEvaluationReportList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/EvaluationReport'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedFaultList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedInjectionConditionsList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/InjectionConditions'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedInjectionList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Injection'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedInstallationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Installation'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedInstrumentList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Instrument'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedIntegrationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Integration'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedInvestigationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Investigation'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedItemUseList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ItemUse'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedJobList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Job'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedLabList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Lab'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedMailingList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Mailing'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedMaintenanceList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Maintenance'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedMethodVersionList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/MethodVersion'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedMovementList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Movement'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedNotificationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Notification'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedPressureReadingList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/PressureReading'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedProductList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Product'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedProficiencyInvestigationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProficiencyInvestigation'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedProficiencyRoundList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProficiencyRound'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedProficiencyScoreList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProficiencyScore'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedQcImportList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/QcImport'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedQcPointList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/QcPoint'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedRecallList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Recall'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedReprocessingList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Reprocessing'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedResultList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Result'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedRunList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Run'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSampleFactsList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SampleFacts'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSampleList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Sample'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSamplingPointList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SamplingPoint'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSequenceList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Sequence'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSequenceVersionList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SequenceVersion'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSetupList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Setup'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSpecificationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Specification'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedSpecificationVersionList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SpecificationVersion'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedStandardCertificateList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/StandardCertificate'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedStandardList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Standard'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedStandardVerificationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/StandardVerification'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedStreamRouteList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/StreamRoute'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedTableConfirmationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TableConfirmation'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedTestDefinitionList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TestDefinition'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedTokenList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Token'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedUserList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/User'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedWebhookHostList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WebhookHost'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedWebhookList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedWorklistList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Worklist'
        next:
          type: string
          nullable: true
          format: uri
    PaginatedWorksheetList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Worksheet'
        next:
          type: string
          nullable: true
          format: uri
    PatchedChartSettingsFormRequest:
      type: object
      properties:
        blocks:
          type: boolean
          description: Otherwise it only warns.
        policy:
          type: object
          additionalProperties: {}
        reason:
          type: string
          minLength: 1
          maxLength: 2000
    PatchedClientFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        email:
          type: string
          maxLength: 254
        address:
          type: string
          maxLength: 500
        emails_certificates:
          type: boolean
    PatchedCylinderFormRequest:
      type: object
      properties:
        serial:
          type: string
          minLength: 1
          maxLength: 60
        barcode:
          type: string
          description: If it already carries one that is not its serial.
          maxLength: 100
        owner:
          nullable: true
          description: Its id, or its name.
        kind:
          enum:
          - floating-piston
          - two-valve
          - ''
          type: string
          description: |-
            * `floating-piston` - floating-piston
            * `two-valve` - two-valve
          x-spec-enum-id: 9e5383acf6609bf3
        volume_ml:
          type: number
          format: double
          nullable: true
        pressure_rating_kpa:
          type: number
          format: double
          nullable: true
        requalify_on:
          type: string
          format: date
          nullable: true
        coating:
          type: string
          maxLength: 100
        is_treated:
          type: boolean
    PatchedEditConsumableFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Short, as on its label. Results name it by this.
          maxLength: 40
        kind:
          type: string
          minLength: 1
          description: A test asks for what it needs by kind.
          maxLength: 100
        name:
          type: string
          maxLength: 200
        supplier:
          type: string
          maxLength: 200
        lot:
          type: string
          maxLength: 100
        expires_on:
          type: string
          format: date
          nullable: true
          description: The last day on which it may be used.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
    PatchedEditEquipmentFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Short, as on its label. Results name it by this.
          maxLength: 40
        kind:
          type: string
          minLength: 1
          description: A test asks for what it needs by kind.
          maxLength: 100
        name:
          type: string
          maxLength: 200
        location:
          type: string
          maxLength: 100
        maker:
          type: string
          maxLength: 100
        model:
          type: string
          maxLength: 100
        serial:
          type: string
          maxLength: 100
        calibration_months:
          type: integer
          nullable: true
        needs_calibration:
          type: boolean
        maintenance_months:
          type: integer
          nullable: true
        first_maintenance_due:
          type: string
          format: date
          nullable: true
          description: It counts until maintenance is logged.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
    PatchedEditSequenceFormRequest:
      type: object
      properties:
        calibration_from:
          nullable: true
          description: Its id, or its number.
        injection:
          enum:
          - liquid
          - gas
          type: string
          description: |-
            * `liquid` - liquid
            * `gas` - gas
          x-spec-enum-id: b4ff40956a2acefd
        run_at:
          type: string
          format: date-time
          nullable: true
          description: For injections whose time no file tells.
        sheet:
          type: object
          additionalProperties: {}
        reason:
          type: string
          minLength: 1
          maxLength: 2000
    PatchedEditStandardFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Name its runs by this, and they find it.
          maxLength: 40
        kind:
          enum:
          - calibration
          - check
          - qc
          type: string
          description: |-
            * `calibration` - calibration
            * `check` - check
            * `qc` - qc
          x-spec-enum-id: 85dce21d46d59a39
        name:
          type: string
          maxLength: 200
        supplier:
          type: string
          maxLength: 200
        lot:
          type: string
          maxLength: 100
        serial:
          type: string
          maxLength: 100
        expires_on:
          type: string
          format: date
          nullable: true
          description: The last day on which it may be used.
        minimum_pressure_kpa:
          type: number
          format: double
          nullable: true
          description: Below this it is spent.
        vapour_pressure_kpa:
          type: number
          format: double
          nullable: true
          description: 'Of a liquid standard. Empty: estimated from its composition.'
        reason:
          type: string
          minLength: 1
          maxLength: 2000
    PatchedHostSwitchFormRequest:
      type: object
      properties:
        is_allowed:
          type: boolean
    PatchedInstrumentFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Short, such as GC-1. Programs name the instrument by it.
          maxLength: 30
        kind:
          enum:
          - gc
          - sulphur
          type: string
          description: |-
            * `gc` - gc
            * `sulphur` - sulphur
          x-spec-enum-id: a41efe46fd4c6f5e
        name:
          type: string
          maxLength: 200
        maker:
          type: string
          maxLength: 100
        model:
          type: string
          maxLength: 100
        serial:
          type: string
          maxLength: 100
        time_zone:
          type: string
          minLength: 1
          description: That of its PC's clock.
        is_active:
          type: boolean
    PatchedLabFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        accreditation:
          type: string
          description: Printed on certificates as typed.
          maxLength: 200
        address:
          type: string
          maxLength: 500
        time_zone:
          type: string
          minLength: 1
        units:
          enum:
          - si
          - us
          type: string
          x-spec-enum-id: 9061491582e79c40
          description: |-
            Of a natural gas's properties, in new methods.

            * `si` - si
            * `us` - us
        pressure_unit:
          enum:
          - kPa
          - bar
          - psi
          type: string
          x-spec-enum-id: aa8a4f0bd2740541
          description: |-
            That of the lab's gauges. Certificates and the API state kPa.

            * `kPa` - kPa
            * `bar` - bar
            * `psi` - psi
        url:
          type: string
          description: Where clients reach this lab. QR codes lead there.
          maxLength: 200
        idle_minutes:
          type: integer
        requires_totp:
          type: boolean
        logo:
          type: string
          format: binary
          description: PNG or JPEG, up to 500 kB, for certificates.
        locked_checks:
          type: string
          description: Their ids, separated by commas.
    PatchedPointFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 40
        name:
          type: string
          minLength: 1
          maxLength: 200
        client:
          nullable: true
          description: Its id, or its name.
        product:
          nullable: true
          description: Its id, or its name.
        specification:
          nullable: true
          description: Its id, or its name.
        c6_split:
          type: string
          description: 'Natural gas: hexane/heptane/octane, such as 60/30/10.'
          maxLength: 30
        methods:
          type: array
          items:
            type: string
            minLength: 1
          description: With none ticked, the product's apply.
    PatchedProductFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        kind:
          enum:
          - propane
          - butane
          - mixture
          - natural-gas
          - ''
          type: string
          description: |-
            * `propane` - propane
            * `butane` - butane
            * `mixture` - mixture
            * `natural-gas` - natural-gas
          x-spec-enum-id: 368e41c9a65326ee
        specification:
          nullable: true
          description: Its id, or its name.
        turnaround_hours:
          type: integer
          nullable: true
          description: From receipt. It sets the due date of a sample that has none.
        client:
          nullable: true
          description: Its id, or its name.
        methods:
          type: array
          items:
            type: string
            minLength: 1
    PatchedRenameFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        reason:
          type: string
          minLength: 1
          maxLength: 2000
    PatchedRoundFormRequest:
      type: object
      properties:
        scheme:
          type: string
          minLength: 1
          description: The provider and its scheme.
          maxLength: 100
        code:
          type: string
          minLength: 1
          description: As the provider names it.
          maxLength: 60
        remarks:
          type: string
          maxLength: 2000
    PatchedSampleFormRequest:
      type: object
      properties:
        reference:
          type: string
          minLength: 1
          description: 'The client''s name for it: a cargo, tank or ticket.'
          maxLength: 200
        client:
          nullable: true
          description: Its id, or its name.
        point:
          nullable: true
          description: Its id, or its code.
        product:
          nullable: true
          description: Its id, or its name.
        specification:
          nullable: true
          description: Its id, or its name.
        priority:
          enum:
          - routine
          - urgent
          type: string
          description: |-
            * `routine` - routine
            * `urgent` - urgent
          x-spec-enum-id: 28180687ab32ce53
        due_at:
          type: string
          format: date-time
          nullable: true
        sampled_at:
          type: string
          format: date-time
          nullable: true
        sampled_by:
          type: string
          maxLength: 200
        sampling_practice:
          type: string
          description: Such as ASTM D3700 or ISO 4257.
          maxLength: 200
        sampled_pressure_kpa:
          type: number
          format: double
          nullable: true
        sampled_temperature_c:
          type: number
          format: double
          nullable: true
        received_at:
          type: string
          format: date-time
          nullable: true
        received_pressure_kpa:
          type: number
          format: double
          nullable: true
        received_temperature_c:
          type: number
          format: double
          nullable: true
        condition:
          type: string
          maxLength: 300
        reason:
          type: string
          minLength: 1
          maxLength: 2000
    PatchedUserFormRequest:
      type: object
      properties:
        full_name:
          type: string
          minLength: 1
          description: As it stands under signatures and on certificates.
          maxLength: 200
        email:
          type: string
          maxLength: 254
        role:
          enum:
          - analyst
          - supervisor
          - administrator
          - client
          type: string
          description: |-
            * `analyst` - analyst
            * `supervisor` - supervisor
            * `administrator` - administrator
            * `client` - client
          x-spec-enum-id: 36eb7f8ca85129c4
        is_active:
          type: boolean
    PatchedWebhookFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        url:
          type: string
          minLength: 1
          maxLength: 500
        events:
          description: One action of the audit trail on each line, such as result.approved,
            certificate.* or * for all.
        is_active:
          type: boolean
    PatchedWorklistLinesFormRequest:
      type: object
      properties:
        lines:
          description: 'One injection on each line: a sample''s number, a cylinder''s
            or a standard''s code, or Blank.'
    PatchedWorksheetFormRequest:
      type: object
      properties:
        tests:
          type: array
          items:
            type: string
            minLength: 1
        samples:
          type: array
          items:
            type: string
            minLength: 1
          description: 'Scan, type or paste their numbers. Empty: all that wait for
            any of these tests.'
        order:
          type: boolean
        materials:
          type: array
          items:
            type: string
            minLength: 1
    PatchedWritingFormRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 200
        authors:
          type: string
          maxLength: 500
        discussion:
          type: string
          maxLength: 50000
        conclusions:
          type: string
          maxLength: 50000
    PlannedTestFormRequest:
      type: object
      properties:
        test:
          enum:
          - baseline
          - ambient-temperature
          - barometric-pressure
          - gas-composition
          - sample-temperature
          - sample-flow
          - carrier-purity
          - carrier-flow
          - mounting
          - humidity
          - vibration
          - drop-and-topple
          - power-supply
          - long-term-stability
          type: string
          description: |-
            * `baseline` - baseline
            * `ambient-temperature` - ambient-temperature
            * `barometric-pressure` - barometric-pressure
            * `gas-composition` - gas-composition
            * `sample-temperature` - sample-temperature
            * `sample-flow` - sample-flow
            * `carrier-purity` - carrier-purity
            * `carrier-flow` - carrier-flow
            * `mounting` - mounting
            * `humidity` - humidity
            * `vibration` - vibration
            * `drop-and-topple` - drop-and-topple
            * `power-supply` - power-supply
            * `long-term-stability` - long-term-stability
          x-spec-enum-id: c1e2083dd200f23f
        minimum:
          type: number
          format: double
          nullable: true
        typical:
          type: number
          format: double
          nullable: true
        maximum:
          type: number
          format: double
          nullable: true
        levels:
          type: integer
          nullable: true
        gas:
          type: string
        by_weather:
          type: boolean
        interval_days:
          type: number
          format: double
          nullable: true
      required:
      - test
    PointFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 40
        name:
          type: string
          minLength: 1
          maxLength: 200
        client:
          nullable: true
          description: Its id, or its name.
        product:
          nullable: true
          description: Its id, or its name.
        specification:
          nullable: true
          description: Its id, or its name.
        c6_split:
          type: string
          description: 'Natural gas: hexane/heptane/octane, such as 60/30/10.'
          maxLength: 30
        methods:
          type: array
          items:
            type: string
            minLength: 1
          description: With none ticked, the product's apply.
      required:
      - code
      - name
    PresetFormRequest:
      type: object
      properties:
        chosen_by:
          type: string
          minLength: 1
          description: The end user who picks the criteria (8.2.6).
          maxLength: 200
        preset:
          type: string
        heating_value_repeatability_pct:
          type: number
          format: double
          nullable: true
          description: 'Blank: not judged.'
        heating_value_bias_pct:
          type: number
          format: double
          nullable: true
          description: 'Blank: not judged.'
        other_properties_bias_pct:
          type: number
          format: double
          nullable: true
          description: 'Blank: not judged.'
      required:
      - chosen_by
    PressureFormRequest:
      type: object
      properties:
        pressure_kpa:
          type: number
          format: double
        at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now. To correct a reading, give its time.'
        note:
          type: string
          maxLength: 200
      required:
      - pressure_kpa
    PressureReading:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        standard:
          type: integer
          readOnly: true
        at:
          type: string
          format: date-time
          readOnly: true
          title: When
        pressure_kpa:
          type: number
          format: double
          readOnly: true
          title: Pressure
        note:
          type: string
          readOnly: true
      required:
      - at
      - id
      - note
      - pressure_kpa
      - standard
    PreviewFormRequest:
      type: object
      properties:
        signal:
          type: string
        edits: {}
    Problem:
      type: object
      properties:
        code:
          enum:
          - invalid
          - not_authenticated
          - forbidden
          - not_found
          - method_not_allowed
          - conflict
          - stale
          - too_large
          - key_reused
          - rate_limited
          - server_error
          - unavailable
          type: string
          description: |-
            * `invalid` - invalid
            * `not_authenticated` - not_authenticated
            * `forbidden` - forbidden
            * `not_found` - not_found
            * `method_not_allowed` - method_not_allowed
            * `conflict` - conflict
            * `stale` - stale
            * `too_large` - too_large
            * `key_reused` - key_reused
            * `rate_limited` - rate_limited
            * `server_error` - server_error
            * `unavailable` - unavailable
          x-spec-enum-id: c9138396d1c3e3da
        message:
          type: string
        fields:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
      required:
      - code
      - fields
      - message
    Product:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        kind:
          enum:
          - propane
          - butane
          - mixture
          - natural-gas
          - ''
          type: string
          description: |-
            * `propane` - Commercial propane
            * `butane` - Commercial butane
            * `mixture` - Propane and butane mixture
            * `natural-gas` - Natural gas
            * `` - None
          x-spec-enum-id: 392afea5b7330157
          readOnly: true
        methods:
          readOnly: true
          title: Usual tests
        specification:
          type: integer
          readOnly: true
          nullable: true
        turnaround_hours:
          type: integer
          readOnly: true
          nullable: true
          title: Turnaround, hours
          description: From receipt. It sets the due date of a sample that has none.
        client:
          type: integer
          readOnly: true
          nullable: true
          title: Only for the client
        revision:
          type: integer
          readOnly: true
      required:
      - client
      - id
      - kind
      - methods
      - name
      - revision
      - specification
      - turnaround_hours
    ProductFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        kind:
          enum:
          - propane
          - butane
          - mixture
          - natural-gas
          - ''
          type: string
          description: |-
            * `propane` - propane
            * `butane` - butane
            * `mixture` - mixture
            * `natural-gas` - natural-gas
          x-spec-enum-id: 368e41c9a65326ee
        specification:
          nullable: true
          description: Its id, or its name.
        turnaround_hours:
          type: integer
          nullable: true
          description: From receipt. It sets the due date of a sample that has none.
        client:
          nullable: true
          description: Its id, or its name.
        methods:
          type: array
          items:
            type: string
            minLength: 1
      required:
      - name
    ProficiencyFindingsFormRequest:
      type: object
      properties:
        cause:
          type: string
          maxLength: 2000
        corrective_action:
          type: string
          maxLength: 2000
        effect:
          type: string
          description: Which were reviewed, and what was done about them.
          maxLength: 2000
    ProficiencyInvestigation:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        round:
          type: integer
          readOnly: true
        status:
          enum:
          - open
          - closed
          type: string
          description: |-
            * `open` - Open
            * `closed` - Closed
          x-spec-enum-id: da18659620c74b54
          readOnly: true
        cause:
          type: string
          readOnly: true
        corrective_action:
          type: string
          readOnly: true
        effect:
          type: string
          readOnly: true
          title: Effect on other results
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - cause
      - corrective_action
      - created_at
      - effect
      - id
      - round
      - status
    ProficiencyRound:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        scheme:
          type: string
          readOnly: true
          description: The provider and its scheme.
        code:
          type: string
          readOnly: true
          title: Round
          description: As the provider names it.
        remarks:
          type: string
          readOnly: true
        samples:
          type: array
          items:
            type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - code
      - created_at
      - id
      - remarks
      - samples
      - scheme
    ProficiencyScore:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        round:
          type: integer
          readOnly: true
        sample:
          type: integer
          readOnly: true
        result:
          type: integer
          readOnly: true
        method:
          type: string
          readOnly: true
        quantity:
          type: string
          readOnly: true
        label:
          type: string
          readOnly: true
          title: Quantity
        unit:
          type: string
          readOnly: true
        reported:
          type: string
          readOnly: true
          title: Lab's result
        used_u95:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Lab's U
        assigned:
          type: string
          readOnly: true
          title: Assigned value
        sigma:
          type: number
          format: double
          readOnly: true
          nullable: true
        assigned_u95:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Assigned value's U
        lab_u95:
          type: number
          format: double
          readOnly: true
          nullable: true
        z:
          type: number
          format: double
          readOnly: true
          nullable: true
        en:
          type: number
          format: double
          readOnly: true
          nullable: true
        rating:
          enum:
          - not_scored
          - satisfactory
          - questionable
          - unsatisfactory
          type: string
          description: |-
            * `not_scored` - Not scored
            * `satisfactory` - Satisfactory
            * `questionable` - Questionable
            * `unsatisfactory` - Unsatisfactory
          x-spec-enum-id: 60cbcb463603c402
          readOnly: true
        remark:
          type: string
          readOnly: true
        status:
          enum:
          - in_use
          - superseded
          - withdrawn
          type: string
          description: |-
            * `in_use` - In Use
            * `superseded` - Superseded
            * `withdrawn` - Withdrawn
          x-spec-enum-id: 1c22bfdfebc7c9fa
          readOnly: true
          default: in_use
        replaces:
          type: integer
          readOnly: true
          nullable: true
        reason:
          type: string
          readOnly: true
          title: Reason for the change
        investigation:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - assigned
      - assigned_u95
      - created_at
      - en
      - id
      - investigation
      - lab_u95
      - label
      - method
      - quantity
      - rating
      - reason
      - remark
      - replaces
      - reported
      - result
      - round
      - sample
      - sigma
      - status
      - unit
      - used_u95
      - z
    PropertiesFormRequest:
      type: object
      properties:
        properties:
          type: object
          additionalProperties: {}
    ProposalFormRequest:
      type: object
      properties:
        times:
          type: boolean
        aliases:
          type: boolean
        signal:
          type: boolean
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    ProposeDefinitionFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: As certificates print it.
          maxLength: 200
        standard:
          type: string
          description: Such as ASTM D1267, with its edition.
          maxLength: 200
        answer:
          enum:
          - figure
          - classes
          - pass-or-fail
          type: string
          description: |-
            * `figure` - figure
            * `classes` - classes
            * `pass-or-fail` - pass-or-fail
          x-spec-enum-id: 01dbb33f59db4861
        unit:
          type: string
          maxLength: 40
        classes:
          type: string
          description: 'Such as: 1a; 1b; 2a. Not for a figure.'
        limited_as:
          type: string
        is_accredited:
          type: boolean
        readings:
          type: object
          additionalProperties: {}
        formula:
          type: string
          description: In the readings' names, other tests' codes, sulphur, relative_density
            or vol_propane, say. It may use + − * / ^ and abs, sqrt, exp, ln, log10,
            min, max.
          maxLength: 500
        replicates:
          type: integer
        equipment:
          type: string
          description: 'Their kinds, such as: Pressure gauge; Water bath'
        decimals:
          type: integer
          nullable: true
          description: Round in one of these three ways.
        significant_figures:
          type: integer
          nullable: true
        step:
          type: number
          format: double
          nullable: true
          description: Such as 5 or 0.05.
        lowest:
          type: number
          format: double
          nullable: true
          description: A result outside the range fails a check.
        highest:
          type: number
          format: double
          nullable: true
        reporting_limit:
          type: number
          format: double
          nullable: true
          description: A lower result is reported as “less than” this.
        repeatability:
          type: string
          description: A figure, or a formula in the result x, such as 0.02 * x +
            1.
          maxLength: 500
        reproducibility:
          type: string
          description: Likewise.
          maxLength: 500
        uncertainty:
          type: string
          description: Likewise.
          maxLength: 500
        examples:
          type: object
          additionalProperties: {}
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - name
      - reason
    ProposeLimitsFormRequest:
      type: object
      properties:
        edition:
          type: string
          maxLength: 200
        rule:
          enum:
          - simple
          - guarded-supplier
          - guarded-recipient
          type: string
          description: |-
            * `simple` - simple
            * `guarded-supplier` - guarded-supplier
            * `guarded-recipient` - guarded-recipient
          x-spec-enum-id: 4eba0eaf259de158
        limits:
          type: object
          additionalProperties: {}
        out_of_scope:
          type: array
          items:
            type: string
            minLength: 1
          description: 'The standard limits these. Tick those with no limit above:
            certificates name them as not judged.'
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    ProposeSettingsFormRequest:
      type: object
      properties:
        settings:
          type: object
          additionalProperties: {}
        properties:
          type: object
          additionalProperties: {}
        conditions:
          type: string
          maxLength: 4000
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    QcBatchFormRequest:
      type: object
      properties:
        material:
          description: Its id, or its code.
        changeover:
          enum:
          - overlap
          - q-procedure
          type: string
          description: |-
            * `overlap` - overlap
            * `q-procedure` - q-procedure
          x-spec-enum-id: 473d17af83d04e63
      required:
      - material
    QcConditionFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: With its unit, and spelt the same each time.
          maxLength: 200
        value:
          type: number
          format: double
      required:
      - name
      - value
    QcFindingsFormRequest:
      type: object
      properties:
        cause:
          type: string
          minLength: 1
          maxLength: 2000
        corrective_action:
          type: string
          maxLength: 2000
      required:
      - cause
    QcFrequencyFormRequest:
      type: object
      properties:
        frequency:
          type: object
          additionalProperties: {}
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    QcImport:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        chart:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
          title: File
        file:
          type: string
          readOnly: true
          title: SHA-256
        options:
          readOnly: true
        count:
          type: integer
          readOnly: true
          title: Results
        assumptions:
          readOnly: true
        withdrawn:
          type: boolean
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - assumptions
      - chart
      - count
      - created_at
      - file
      - id
      - name
      - options
      - withdrawn
    QcImportFormRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: CSV or Excel, with a row for each result.
        value_column:
          type: string
          description: 'Empty: value or result.'
          maxLength: 200
        date_column:
          type: string
          description: 'Empty: date.'
          maxLength: 200
        conditions:
          type: string
          description: Such as the barometric pressure; between semicolons.
        where:
          type: string
          description: 'Such as: cylinder = A'
        date_order:
          enum:
          - dmy
          - mdy
          - ''
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
      required:
      - file
    QcLimitsFormRequest:
      type: object
      properties:
        source:
          enum:
          - results
          - update
          - batch
          - known
          - rules
          type: string
          description: |-
            * `results` - results
            * `update` - update
            * `batch` - batch
            * `known` - known
            * `rules` - rules
          x-spec-enum-id: a85991a9b1fcb80c
        first:
          type: integer
          nullable: true
        since:
          type: string
          format: date
          nullable: true
        until:
          type: string
          format: date
          nullable: true
        mean:
          type: number
          format: double
          nullable: true
          description: For a check standard, of result − certified.
        sigma:
          type: number
          format: double
          nullable: true
        rules:
          type: object
          additionalProperties: {}
          description: The defaults follow common practice, and are unconfirmed.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    QcPoint:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        chart:
          type: integer
          readOnly: true
        result:
          type: integer
          readOnly: true
          nullable: true
        imported_from:
          type: integer
          readOnly: true
          nullable: true
        at:
          type: string
          format: date-time
          readOnly: true
          title: Measured
        is_dated:
          type: boolean
          readOnly: true
        value:
          type: number
          format: double
          readOnly: true
        certified:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Certified value, already subtracted
        conditions:
          readOnly: true
        status:
          enum:
          - counted
          - excluded
          - withdrawn
          - superseded
          type: string
          description: |-
            * `counted` - Counted
            * `excluded` - Excluded
            * `withdrawn` - Withdrawn
            * `superseded` - Superseded
          x-spec-enum-id: 57f56c1f531755ef
          readOnly: true
        note:
          type: string
          readOnly: true
        verdict:
          enum:
          - not_judged
          - pass
          - warn
          - fail
          type: string
          description: |-
            * `not_judged` - Not Judged
            * `pass` - Pass
            * `warn` - Warn
            * `fail` - Fail
          x-spec-enum-id: 8a6aba5a32590137
          readOnly: true
        broken:
          readOnly: true
          title: Rules broken
        limits:
          type: integer
          readOnly: true
          nullable: true
        in_hindsight:
          type: boolean
          readOnly: true
          title: Judged in hindsight
        investigation:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - at
      - broken
      - certified
      - chart
      - conditions
      - created_at
      - id
      - imported_from
      - in_hindsight
      - investigation
      - is_dated
      - limits
      - note
      - result
      - status
      - value
      - verdict
    QcPointFormRequest:
      type: object
      properties:
        value:
          type: number
          format: double
          description: 'As measured: a certified value is subtracted for you.'
        at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        note:
          type: string
          maxLength: 2000
      required:
      - value
    QcReturnFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        cause:
          type: string
          minLength: 1
          maxLength: 2000
        corrective_action:
          type: string
          minLength: 1
          maxLength: 2000
        decision:
          enum:
          - stand
          - retest
          type: string
          description: |-
            * `stand` - stand
            * `retest` - retest
          x-spec-enum-id: 702e6f7f6ed749c8
        justification:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - cause
      - corrective_action
      - decision
      - justification
      - password
    Qualification:
      type: object
      properties:
        passed:
          type: boolean
        summary:
          type: string
        version:
          type: string
        fingerprint:
          type: string
          description: SHA-256 of the source of the calculations and readers.
        python:
          type: string
        platform:
          type: string
        libraries:
          type: object
          additionalProperties:
            type: string
        run_at:
          type: string
          format: date-time
        examples:
          type: array
          items:
            $ref: '#/components/schemas/QualifiedExample'
      required:
      - examples
      - fingerprint
      - libraries
      - passed
      - platform
      - python
      - run_at
      - summary
      - version
    QualifiedExample:
      type: object
      properties:
        title:
          type: string
        expected_from:
          type: string
        note:
          type: string
        state:
          type: string
          description: pass, fail or skipped.
        skipped:
          type: string
          description: The optional package that is missing.
        error:
          type: string
          description: What stopped the calculation.
        figures:
          type: array
          items:
            $ref: '#/components/schemas/QualifiedFigure'
      required:
      - error
      - expected_from
      - figures
      - note
      - skipped
      - state
      - title
    QualifiedFigure:
      type: object
      properties:
        name:
          type: string
        expected:
          type: string
        obtained:
          type: string
        tolerance:
          type: number
          format: double
        agrees:
          type: boolean
        remark:
          type: string
          description: Why the expected figure is not the printed one.
      required:
      - agrees
      - expected
      - name
      - obtained
      - remark
      - tolerance
    Quantity:
      type: object
      properties:
        name:
          type: string
        by:
          type: string
          description: A property's standard, edition and conditions.
        value:
          type: number
          format: double
          nullable: true
        reported:
          type: string
        unit:
          type: string
        state:
          enum:
          - measured
          - below_limit
          - not_detected
          - not_measured
          type: string
          description: |-
            * `measured` - measured
            * `below_limit` - below_limit
            * `not_detected` - not_detected
            * `not_measured` - not_measured
          x-spec-enum-id: d00f1c33b955d9a7
        u95:
          type: number
          format: double
          nullable: true
        r:
          type: number
          format: double
          nullable: true
        R:
          type: number
          format: double
          nullable: true
        tables:
          type: array
          items:
            type: string
          description: The reference tables that it rests on.
      required:
      - R
      - by
      - name
      - r
      - reported
      - state
      - tables
      - u95
      - unit
      - value
    ReadOptionsFormRequest:
      type: object
      properties:
        read_options:
          type: object
          additionalProperties: {}
    ReasonFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    RecalculateFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        integrate:
          type: boolean
          description: Limits and names that were set by hand are kept.
      required:
      - reason
    Recall:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        standard:
          type: integer
          readOnly: true
          nullable: true
        certificate:
          type: integer
          readOnly: true
          nullable: true
          title: Corrected certificate
        calibration:
          type: integer
          readOnly: true
          nullable: true
        injection:
          type: integer
          readOnly: true
          nullable: true
        fault:
          type: integer
          readOnly: true
          nullable: true
        evaluations:
          type: array
          items:
            type: integer
          readOnly: true
        cause:
          type: string
          readOnly: true
        status:
          enum:
          - open
          - closed
          type: string
          description: |-
            * `open` - Open
            * `closed` - Closed
          x-spec-enum-id: da18659620c74b54
          readOnly: true
        activity:
          enum:
          - listing
          - previewing
          - recalculating
          - clearing
          - ''
          type: string
          description: |-
            * `listing` - Finding what rests on it
            * `previewing` - Working out what would change
            * `recalculating` - Recalculating
            * `clearing` - Clearing its doubts, as the injection counts again
            * `` - None
          x-spec-enum-id: ff04319c14739506
          readOnly: true
        error:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - activity
      - calibration
      - cause
      - certificate
      - created_at
      - error
      - evaluations
      - fault
      - id
      - injection
      - standard
      - status
    RecallFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        unsound_from:
          type: string
          format: date-time
          nullable: true
          description: 'Its runs before this time stand. Empty: none of them does.'
      required:
      - password
      - reason
    ReceiveFormRequest:
      type: object
      properties:
        received_pressure_kpa:
          type: number
          format: double
          nullable: true
        received_temperature_c:
          type: number
          format: double
          nullable: true
        condition:
          type: string
          maxLength: 300
        received_at:
          type: string
          format: date-time
          nullable: true
          description: Now, if left empty.
    ReceiveManyFormRequest:
      type: object
      properties:
        received_at:
          type: string
          format: date-time
          nullable: true
          description: Now, if left empty.
        samples:
          type: array
          items:
            type: integer
      required:
      - samples
    RecorderFormRequest:
      type: object
      properties:
        instrument:
          description: Its id, or its code.
        chart:
          type: object
          additionalProperties: {}
      required:
      - instrument
    RegisterFormRequest:
      type: object
      properties:
        reference:
          type: string
          minLength: 1
          description: 'The client''s name for it: a cargo, tank or ticket.'
          maxLength: 200
        client:
          nullable: true
          description: Its id, or its name.
        point:
          nullable: true
          description: Its id, or its code.
        product:
          nullable: true
          description: Its id, or its name.
        specification:
          nullable: true
          description: Its id, or its name.
        priority:
          enum:
          - routine
          - urgent
          type: string
          description: |-
            * `routine` - routine
            * `urgent` - urgent
          x-spec-enum-id: 28180687ab32ce53
        due_at:
          type: string
          format: date-time
          nullable: true
        sampled_at:
          type: string
          format: date-time
          nullable: true
        sampled_by:
          type: string
          maxLength: 200
        sampling_practice:
          type: string
          description: Such as ASTM D3700 or ISO 4257.
          maxLength: 200
        sampled_pressure_kpa:
          type: number
          format: double
          nullable: true
        sampled_temperature_c:
          type: number
          format: double
          nullable: true
        received_at:
          type: string
          format: date-time
          nullable: true
        received_pressure_kpa:
          type: number
          format: double
          nullable: true
        received_temperature_c:
          type: number
          format: double
          nullable: true
        condition:
          type: string
          maxLength: 300
        cylinder:
          type: string
          description: Scan it, or type its serial.
          maxLength: 100
        methods:
          type: array
          items:
            type: string
            minLength: 1
          description: With none ticked, those of the sampling point or product, and
            of the specification.
        expected:
          type: boolean
      required:
      - reference
    RejectFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        injections:
          enum:
          - keep
          - discard
          - ''
          type: string
          description: |-
            * `keep` - keep
            * `discard` - discard
          x-spec-enum-id: 82193399bd163337
      required:
      - password
      - reason
    RemoveFormRequest:
      type: object
      properties:
        part:
          enum:
          - gc
          - verification-gc
          - gas
          - test
          type: string
          description: |-
            * `gc` - gc
            * `verification-gc` - verification-gc
            * `gas` - gas
            * `test` - test
          x-spec-enum-id: 8f1c3bcc1e53de12
        name:
          type: string
      required:
      - part
    RemoveSampleFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        sample:
          description: Its id, or its number.
      required:
      - reason
      - sample
    RemoveVerificationBlendFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
      required:
      - name
    Reprocessing:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        status:
          enum:
          - previewing
          - previewed
          - running
          - done
          - cancelled
          - failed
          type: string
          description: |-
            * `previewing` - Previewing
            * `previewed` - Previewed
            * `running` - Running
            * `done` - Done
            * `cancelled` - Cancelled
            * `failed` - Failed
          x-spec-enum-id: c0b43c9c3c28b6e4
          readOnly: true
        error:
          type: string
          readOnly: true
        setup:
          type: integer
          readOnly: true
          title: Method
        method_version:
          type: integer
          readOnly: true
          title: Settings
        since:
          type: string
          format: date-time
          readOnly: true
          title: Injected from
        until:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Injected until
        with_approved:
          type: boolean
          readOnly: true
          title: Include approved results
          description: Each that changes gets a new draft, to be approved again.
        replace_manual:
          type: boolean
          readOnly: true
          title: Replace manual integrations
          description: Otherwise limits and names set by hand are kept.
        purpose:
          type: string
          readOnly: true
          title: Reason
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - created_at
      - error
      - id
      - method_version
      - purpose
      - replace_manual
      - setup
      - since
      - status
      - until
      - with_approved
    ReprocessingFormRequest:
      type: object
      properties:
        setup:
          type: integer
        since:
          type: string
          format: date-time
        until:
          type: string
          format: date-time
          nullable: true
        with_approved:
          type: boolean
          description: Each that changes gets a new draft, to be approved again.
        replace_manual:
          type: boolean
          description: Otherwise limits and names set by hand are kept.
      required:
      - setup
      - since
    RequalifyFormRequest:
      type: object
      properties:
        requalify_on:
          type: string
          format: date
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
      - requalify_on
    RequestFormRequest:
      type: object
      properties:
        client:
          description: Its id, or its name.
        quantity:
          type: integer
        kind:
          enum:
          - floating-piston
          - two-valve
          - ''
          type: string
          description: |-
            * `floating-piston` - floating-piston
            * `two-valve` - two-valve
          x-spec-enum-id: 9e5383acf6609bf3
        needed_on:
          type: string
          format: date
          nullable: true
        is_treated:
          type: boolean
        note:
          type: string
          description: Where to send them, and what they are for.
          maxLength: 1000
      required:
      - client
      - quantity
    Result:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        version:
          type: integer
          readOnly: true
        status:
          enum:
          - draft
          - submitted
          - approved
          - rejected
          - superseded
          - recorded
          type: string
          description: |-
            * `draft` - Draft
            * `submitted` - Submitted
            * `approved` - Approved
            * `rejected` - Rejected
            * `superseded` - Superseded
            * `recorded` - Recorded
          x-spec-enum-id: 7c636b7008422cbe
          readOnly: true
        sample:
          type: integer
          readOnly: true
          nullable: true
        material:
          type: integer
          readOnly: true
          nullable: true
        method:
          type: string
          readOnly: true
        instrument:
          type: integer
          readOnly: true
          nullable: true
        injected_at:
          type: string
          format: date-time
          readOnly: true
          title: Injected
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        sample_number:
          type: string
          nullable: true
        reference:
          type: string
          nullable: true
        reason:
          type: string
          readOnly: true
        checks_lacking_evidence:
          type: integer
          readOnly: true
          nullable: true
        in_doubt:
          type: boolean
          description: Something found later is under review.
        basis:
          type: string
          nullable: true
        unnormalised_total:
          type: number
          format: double
          nullable: true
        value:
          type: number
          format: double
          nullable: true
          readOnly: true
          description: Unrounded, where the result is one figure.
        reported:
          type: string
          nullable: true
          readOnly: true
          description: As a certificate prints it, where the result is one answer.
        components:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/Quantity'
          readOnly: true
        properties:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/Quantity'
          readOnly: true
        checks:
          type: array
          items:
            $ref: '#/components/schemas/Check'
          readOnly: true
        notes:
          type: array
          items:
            type: string
          readOnly: true
      required:
      - basis
      - checks
      - checks_lacking_evidence
      - components
      - created_at
      - id
      - in_doubt
      - injected_at
      - instrument
      - material
      - method
      - notes
      - properties
      - reason
      - reference
      - reported
      - sample
      - sample_number
      - status
      - unnormalised_total
      - value
      - version
    RetryFormRequest:
      type: object
      properties:
        sample:
          nullable: true
          description: Its id, or its number.
        material:
          nullable: true
          description: Its id, or its code.
        instrument:
          description: Its id, or its code.
        signal:
          type: string
          maxLength: 255
      required:
      - instrument
    RoundFormRequest:
      type: object
      properties:
        scheme:
          type: string
          minLength: 1
          description: The provider and its scheme.
          maxLength: 100
        code:
          type: string
          minLength: 1
          description: As the provider names it.
          maxLength: 60
        remarks:
          type: string
          maxLength: 2000
      required:
      - code
      - scheme
    RouteFormRequest:
      type: object
      properties:
        point:
          description: Its id, or its code.
        stream:
          type: string
          description: 'As the agent names it. Empty: every stream with no route of
            its own.'
          maxLength: 255
        since:
          type: string
          format: date-time
          nullable: true
          description: 'Cycles from this time on are moved here, even from another
            client''s point. Empty: from now, and also the cycles that wait in the
            inbox.'
      required:
      - point
    RowTimeFormRequest:
      type: object
      properties:
        row:
          type: integer
          description: Its number in the sequence.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        injected_at:
          type: string
          format: date-time
          description: In the lab's time zone. The same time confirms it.
        whole_run:
          type: boolean
      required:
      - injected_at
      - reason
      - row
    Run:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        status:
          enum:
          - queued
          - processing
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `processing` - Processing
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: 3a1ee2b3beb1cdc7
          readOnly: true
        error:
          type: string
          readOnly: true
        name:
          type: string
          readOnly: true
          title: File
        sha256:
          type: string
        instrument:
          type: string
        sample:
          type: integer
          readOnly: true
          nullable: true
        material:
          type: integer
          readOnly: true
          nullable: true
        supersedes:
          type: integer
          readOnly: true
          nullable: true
        format:
          type: string
          readOnly: true
        assumptions:
          readOnly: true
        already_stored:
          readOnly: true
        unread:
          readOnly: true
        question:
          readOnly: true
        signal:
          type: string
          readOnly: true
          title: Chosen signal
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - already_stored
      - assumptions
      - created_at
      - error
      - format
      - id
      - instrument
      - material
      - name
      - question
      - sample
      - sha256
      - signal
      - status
      - supersedes
      - unread
    Sample:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: string
          readOnly: true
        status:
          enum:
          - expected
          - received
          - certified
          - rejected
          - cancelled
          type: string
          description: |-
            * `expected` - Expected
            * `received` - Received
            * `certified` - Certified
            * `rejected` - Rejected
            * `cancelled` - Cancelled
          x-spec-enum-id: fa326e5845511f6d
          readOnly: true
        reference:
          type: string
          readOnly: true
          description: 'The client''s name for it: a cargo, tank or ticket.'
        methods:
          type: array
          items:
            type: string
          readOnly: true
        client:
          type: integer
          readOnly: true
          nullable: true
        point:
          type: integer
          readOnly: true
          nullable: true
          title: Sampling point
        product:
          type: integer
          readOnly: true
          nullable: true
        specification:
          type: integer
          readOnly: true
          nullable: true
        cylinder:
          type: string
          readOnly: true
          nullable: true
          description: Its serial.
        priority:
          enum:
          - routine
          - urgent
          type: string
          description: |-
            * `routine` - Routine
            * `urgent` - Urgent
          x-spec-enum-id: cad7d4e177c3462a
          readOnly: true
        due_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Due
        sampled_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Sampled
        sampled_by:
          type: string
          readOnly: true
        sampling_practice:
          type: string
          readOnly: true
          description: Such as ASTM D3700 or ISO 4257.
        sampled_pressure_kpa:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Pressure at sampling
        sampled_temperature_c:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Temperature at sampling, °C
        received_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Received
        received_pressure_kpa:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Pressure on receipt
        received_temperature_c:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Temperature on receipt, °C
        condition:
          type: string
          readOnly: true
          title: Condition on receipt
        closed_because:
          type: string
          readOnly: true
          title: Why it was not tested
        warnings:
          type: array
          items:
            type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - client
      - closed_because
      - condition
      - created_at
      - cylinder
      - due_at
      - id
      - methods
      - number
      - point
      - priority
      - product
      - received_at
      - received_pressure_kpa
      - received_temperature_c
      - reference
      - sampled_at
      - sampled_by
      - sampled_pressure_kpa
      - sampled_temperature_c
      - sampling_practice
      - specification
      - status
      - warnings
    SampleConditionsFormRequest:
      type: object
      properties:
        reason:
          type: string
          maxLength: 2000
        conditions:
          type: object
          additionalProperties: {}
    SampleFacts:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        sample:
          type: integer
          readOnly: true
        conditions:
          readOnly: true
        elsewhere:
          readOnly: true
        reason:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - conditions
      - created_at
      - elsewhere
      - id
      - reason
      - sample
    SamplingPoint:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          readOnly: true
        name:
          type: string
          readOnly: true
        client:
          type: integer
          readOnly: true
          nullable: true
        product:
          type: integer
          readOnly: true
          nullable: true
        methods:
          readOnly: true
          title: Usual tests
        specification:
          type: integer
          readOnly: true
          nullable: true
        c6_split:
          type: string
          readOnly: true
          title: C6+ split
          description: 'Natural gas: hexane/heptane/octane, such as 60/30/10.'
        revision:
          type: integer
          readOnly: true
      required:
      - c6_split
      - client
      - code
      - id
      - methods
      - name
      - product
      - revision
      - specification
    ScanFormRequest:
      type: object
      properties:
        step:
          enum:
          - dispatched
          - filled
          - received
          - analysed
          - emptied
          - clean
          - ''
          type: string
          description: |-
            * `dispatched` - dispatched
            * `filled` - filled
            * `received` - received
            * `analysed` - analysed
            * `emptied` - emptied
            * `clean` - clean
          x-spec-enum-id: 67f8756192e8b121
        client:
          nullable: true
          description: Its id, or its name.
        due_back_on:
          type: string
          format: date
          nullable: true
          description: In 30 days, if left empty.
        code:
          type: string
          minLength: 1
          description: A cylinder's serial or barcode, or a sample's number.
          maxLength: 100
      required:
      - code
    Search:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Found'
        next:
          type: string
          nullable: true
      required:
      - next
      - results
    Sequence:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: string
          readOnly: true
        instrument:
          type: integer
          readOnly: true
        status:
          enum:
          - running
          - done
          - void
          type: string
          description: |-
            * `running` - Running
            * `done` - Done
            * `void` - Void
          x-spec-enum-id: 659d74b97e33bf45
          readOnly: true
        version:
          type: integer
          readOnly: true
        injection:
          enum:
          - liquid
          - gas
          type: string
          description: |-
            * `liquid` - Liquid
            * `gas` - Gas
          x-spec-enum-id: 079607d3bbb21e6a
          readOnly: true
        run_at:
          type: string
          format: date-time
          readOnly: true
          title: Run
        calibration_from:
          type: integer
          readOnly: true
          nullable: true
        is_busy:
          type: boolean
          description: A file or a calculation is still waiting.
        problem:
          type: string
        findings:
          type: array
          items:
            $ref: '#/components/schemas/SequenceFinding'
          readOnly: true
        continued_in:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - calibration_from
      - continued_in
      - created_at
      - findings
      - id
      - injection
      - instrument
      - is_busy
      - number
      - problem
      - run_at
      - status
      - version
    SequenceFilesFormRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: The analyser's table, or the detector's traces.
        names:
          type: string
          description: A line for each injection, in order.
        cycle_s:
          type: number
          format: double
          nullable: true
        first_s:
          type: number
          format: double
          nullable: true
      required:
      - file
    SequenceFinding:
      type: object
      properties:
        name:
          type: string
        kind:
          type: string
        rows:
          type: array
          items:
            type: integer
        result:
          type: integer
          nullable: true
        problem:
          type: string
        remark:
          type: string
        unassigned:
          type: boolean
      required:
      - kind
      - name
      - problem
      - remark
      - result
      - rows
      - unassigned
    SequenceFormRequest:
      type: object
      properties:
        subjects:
          description: 'A sample''s number or a material''s code for each injection''s
            id. Empty: leave it.'
        reason:
          type: string
          maxLength: 2000
    SequenceVersion:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        sequence:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
          title: Version
        injection:
          enum:
          - liquid
          - gas
          type: string
          description: |-
            * `liquid` - Liquid
            * `gas` - Gas
          x-spec-enum-id: 079607d3bbb21e6a
          readOnly: true
        run_at:
          type: string
          format: date-time
          readOnly: true
          title: Run
        calibration_from:
          type: integer
          readOnly: true
          nullable: true
        content:
          readOnly: true
        reason:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - calibration_from
      - content
      - created_at
      - id
      - injection
      - number
      - reason
      - run_at
      - sequence
    ServiceChangeFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
      required:
      - reason
    SetPasswordFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
          description: At least 12 characters. Three or four unrelated words make
            a good one.
          maxLength: 128
      required:
      - password
    Setup:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        instrument:
          type: integer
          readOnly: true
        method:
          type: string
          readOnly: true
      required:
      - id
      - instrument
      - method
    SetupMethodFormRequest:
      type: object
      properties:
        instrument:
          description: Its id, or its code.
        method:
          enum:
          - d2163
          - is1448-111
          - iso7941
          - natural-gas
          - d6667
          type: string
          description: |-
            * `d2163` - d2163
            * `is1448-111` - is1448-111
            * `iso7941` - iso7941
            * `natural-gas` - natural-gas
            * `d6667` - d6667
          x-spec-enum-id: d82c7543addccf9d
        column:
          enum:
          - plot
          - dimethylpolysiloxane
          - maleate
          - maleate-oxydipropionitrile
          - sebaconitrile
          - ''
          type: string
          x-spec-enum-id: 44e3e25ec785483a
          description: |-
            It brings the standard's retention table and typical conditions.

            * `plot` - plot
            * `dimethylpolysiloxane` - dimethylpolysiloxane
            * `maleate` - maleate
            * `maleate-oxydipropionitrile` - maleate-oxydipropionitrile
            * `sebaconitrile` - sebaconitrile
        detector:
          enum:
          - fid
          - tcd
          - ''
          type: string
          description: |-
            * `fid` - fid
            * `tcd` - tcd
          x-spec-enum-id: 8cab16ffc4dac34d
        carrier:
          enum:
          - helium
          - hydrogen
          - nitrogen
          - ''
          type: string
          description: |-
            * `helium` - helium
            * `hydrogen` - hydrogen
            * `nitrogen` - nitrogen
          x-spec-enum-id: ea9f014fb2a8a335
        backflush:
          type: boolean
      required:
      - instrument
      - method
    SheetFormRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        rows:
          type: string
        client:
          nullable: true
          description: Its id, or its name.
        date_order:
          enum:
          - dmy
          - mdy
          - ''
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
        methods:
          type: array
          items:
            type: string
            minLength: 1
        expected:
          type: boolean
    SignOutFormRequest:
      type: object
      properties:
        revoke_tokens:
          type: boolean
          description: Do so if the account may be in other hands. Programs and agents
            that use them will stop.
    SignReportFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        data_version:
          type: integer
          nullable: true
          description: As the signer saw it.
      required:
      - password
    SignalFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        signal:
          type: string
          minLength: 1
          maxLength: 255
      required:
      - reason
      - signal
    SignatureFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
      required:
      - password
    SignedReasonFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - password
      - reason
    Specification:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        built_in:
          type: string
          readOnly: true
        confirmed:
          type: boolean
          default: false
        current:
          allOf:
          - $ref: '#/components/schemas/SpecificationVersion'
          nullable: true
      required:
      - built_in
      - current
      - id
      - name
    SpecificationFormRequest:
      type: object
      properties:
        edition:
          type: string
          maxLength: 200
        rule:
          enum:
          - simple
          - guarded-supplier
          - guarded-recipient
          type: string
          description: |-
            * `simple` - simple
            * `guarded-supplier` - guarded-supplier
            * `guarded-recipient` - guarded-recipient
          x-spec-enum-id: 4eba0eaf259de158
        limits:
          type: object
          additionalProperties: {}
        name:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - name
    SpecificationVersion:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        specification:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
          title: Version
        status:
          enum:
          - proposed
          - accepted
          - superseded
          - rejected
          type: string
          description: |-
            * `proposed` - Proposed
            * `accepted` - Accepted
            * `superseded` - Superseded
            * `rejected` - Rejected
          x-spec-enum-id: 295a417a11c81017
          readOnly: true
        reason:
          type: string
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        accepted_by:
          type: integer
          readOnly: true
          nullable: true
        accepted_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Accepted
        edition:
          type: string
          readOnly: true
          title: Standard and edition
        rule:
          enum:
          - simple
          - guarded-supplier
          - guarded-recipient
          type: string
          description: |-
            * `simple` - Simple acceptance
            * `guarded-supplier` - Guarded, for a supplier
            * `guarded-recipient` - Guarded, for a recipient
          x-spec-enum-id: 8e16424b99e6885d
          readOnly: true
          title: Decision rule
        limits:
          readOnly: true
        out_of_scope:
          type: array
          items:
            type: string
          description: What its standard limits, and the lab has declared out of its
            scope.
        lacking:
          type: array
          items:
            type: string
          description: What its standard limits, and it neither limits nor declares
            out of scope.
        warnings:
          type: array
          items:
            type: string
          readOnly: true
          description: What it lacks, and each guarded limit that has no R.
      required:
      - accepted_at
      - accepted_by
      - created_at
      - created_by
      - edition
      - id
      - lacking
      - limits
      - number
      - out_of_scope
      - reason
      - rule
      - specification
      - status
      - warnings
    Standard:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          readOnly: true
          description: Name its runs by this, and they find it.
        name:
          type: string
          readOnly: true
          title: Description
        kind:
          enum:
          - calibration
          - check
          - qc
          type: string
          description: |-
            * `calibration` - Calibration standard
            * `check` - Check standard
            * `qc` - QC material
          x-spec-enum-id: eeb8d6bc36523c05
          readOnly: true
        status:
          type: string
          description: valid, uncertified, expired, spent or recalled
        supplier:
          type: string
          readOnly: true
        lot:
          type: string
          readOnly: true
          title: Lot or batch
        serial:
          type: string
          readOnly: true
          title: Cylinder's serial number
        expires_on:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Expires
          description: The last day on which it may be used.
        pressure_kpa:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Pressure
        minimum_pressure_kpa:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Minimum pressure
          description: Below this it is spent.
        vapour_pressure_kpa:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Vapour pressure
          description: 'Of a liquid standard. Empty: estimated from its composition.'
        spent_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Used up
        recalled_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Recalled
        unsound_from:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        recall_reason:
          type: string
          readOnly: true
        certificates:
          type: array
          items:
            type: integer
          readOnly: true
      required:
      - certificates
      - code
      - expires_on
      - id
      - kind
      - lot
      - minimum_pressure_kpa
      - name
      - pressure_kpa
      - recall_reason
      - recalled_at
      - serial
      - spent_at
      - status
      - supplier
      - unsound_from
      - vapour_pressure_kpa
    StandardCertificate:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        standard:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
          title: Version
        status:
          enum:
          - proposed
          - accepted
          - superseded
          - rejected
          type: string
          description: |-
            * `proposed` - Proposed
            * `accepted` - Accepted
            * `superseded` - Superseded
            * `rejected` - Rejected
          x-spec-enum-id: 295a417a11c81017
          readOnly: true
        reason:
          type: string
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        accepted_by:
          type: integer
          readOnly: true
          nullable: true
        accepted_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Accepted
        composition:
          readOnly: true
          nullable: true
        coverage_factor:
          type: number
          format: double
          readOnly: true
          title: Coverage factor k
        reference:
          type: string
          readOnly: true
          title: Certificate's number
        file:
          type: string
          readOnly: true
          nullable: true
        file_name:
          type: string
          readOnly: true
        gravimetric:
          type: boolean
          readOnly: true
          nullable: true
          title: Made by weighing
        certified_by_mass_and_volume:
          type: boolean
          readOnly: true
          nullable: true
        sulphur_mg_kg:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Sulphur, mg/kg
        sulphur_u95:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Its expanded uncertainty, mg/kg
        sulphur_compound:
          type: string
          readOnly: true
        matrix:
          type: string
          readOnly: true
          description: What the sulphur compound is dissolved in.
        density:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Matrix's density, g/mL
        molar_mass:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Matrix's molar mass, g/mol
        pasted:
          type: string
          readOnly: true
        reading_notes:
          readOnly: true
        warnings:
          type: array
          items:
            type: string
          description: Uncertainties that are unusually large.
          readOnly: true
      required:
      - accepted_at
      - accepted_by
      - certified_by_mass_and_volume
      - composition
      - coverage_factor
      - created_at
      - created_by
      - density
      - file
      - file_name
      - gravimetric
      - id
      - matrix
      - molar_mass
      - number
      - pasted
      - reading_notes
      - reason
      - reference
      - standard
      - status
      - sulphur_compound
      - sulphur_mg_kg
      - sulphur_u95
      - warnings
    StandardVerification:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        setup:
          type: integer
          readOnly: true
          title: Method
        material:
          type: integer
          readOnly: true
          title: Standard
        certificate:
          type: integer
          readOnly: true
        injection:
          type: integer
          readOnly: true
        integration:
          type: integer
          readOnly: true
        calibration:
          type: integer
          readOnly: true
          nullable: true
        method_version:
          type: integer
          readOnly: true
          title: Settings
        at:
          type: string
          format: date-time
          readOnly: true
          title: Injected
        verdict:
          enum:
          - not_judged
          - pass
          - warn
          - fail
          type: string
          description: |-
            * `not_judged` - Not Judged
            * `pass` - Pass
            * `warn` - Warn
            * `fail` - Fail
          x-spec-enum-id: 8a6aba5a32590137
          readOnly: true
        finding:
          readOnly: true
        status:
          enum:
          - counted
          - superseded
          type: string
          description: |-
            * `counted` - Counted
            * `superseded` - Superseded
          x-spec-enum-id: 890c2cf84229ce09
          readOnly: true
        in_hindsight:
          type: boolean
          readOnly: true
          title: Judged in hindsight
        investigation:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - at
      - calibration
      - certificate
      - created_at
      - finding
      - id
      - in_hindsight
      - injection
      - integration
      - investigation
      - material
      - method_version
      - setup
      - status
      - verdict
    StartingPointsFormRequest:
      type: object
      properties:
        codes:
          type: array
          items:
            type: string
            minLength: 1
      required:
      - codes
    Stopped:
      type: object
      properties:
        user:
          type: integer
        method:
          type: string
        duty:
          type: string
        results:
          type: integer
          description: Those signed in the last 90 days.
      required:
      - duty
      - method
      - results
      - user
    StreamRoute:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        instrument:
          type: integer
          readOnly: true
        stream:
          type: string
          readOnly: true
          description: 'As the agent names it. Empty: every stream with no route of
            its own.'
        point:
          type: integer
          readOnly: true
          title: Sampling point
        status:
          type: string
          readOnly: true
        since:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: 'Cycles from this time on are moved here, even from another
            client''s point. Empty: from now, and also the cycles that wait in the
            inbox.'
        until:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - id
      - instrument
      - point
      - since
      - status
      - stream
      - until
    SubmitManyFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        results:
          type: array
          items:
            type: integer
      required:
      - password
      - results
    SubmitWorksheetFormRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
        results:
          type: array
          items:
            type: integer
          description: The drafts that were read. By default all that the worksheet
            now has.
      required:
      - password
    SuggestedFormRequest:
      type: object
      properties:
        subjects:
          description: 'A sample''s number or a material''s code for each injection''s
            id. Empty: leave it.'
    TableConfirmation:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        table:
          type: string
          readOnly: true
        compared_with:
          type: string
          readOnly: true
          description: 'The lab''s own copy: the standard and its edition.'
        digest:
          type: string
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - compared_with
      - created_at
      - created_by
      - digest
      - id
      - table
    TestDefinition:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          readOnly: true
        name:
          type: string
          readOnly: true
        status:
          type: string
          description: proposed, unconfirmed, accepted, rejected or retired.
        setup:
          type: integer
          readOnly: true
          title: Control charts
        in_force:
          type: integer
          readOnly: true
          nullable: true
        proposed:
          type: integer
          nullable: true
          description: The version that waits.
        definition:
          type: object
          additionalProperties: {}
          readOnly: true
          description: As in force or, until one is, as proposed.
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - code
      - created_at
      - definition
      - id
      - in_force
      - name
      - proposed
      - setup
      - status
    TitleFormRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - title
    Today:
      type: object
      properties:
        waiting:
          type: array
          items:
            $ref: '#/components/schemas/Waiting'
        turnaround:
          allOf:
          - $ref: '#/components/schemas/Turnaround'
          nullable: true
      required:
      - turnaround
      - waiting
    Token:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
          description: What it is for.
        user:
          type: integer
          readOnly: true
        prefix:
          type: string
          readOnly: true
          title: Begins with
        scope:
          enum:
          - full
          - read
          - send
          type: string
          description: |-
            * `full` - All that its user may do
            * `read` - Only reading
            * `send` - Only sending for one instrument
          x-spec-enum-id: f20074eda1322fd5
          readOnly: true
          title: Allows
        instrument:
          type: string
          readOnly: true
          description: Its code, for a token that only sends.
        status:
          type: string
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Expires
          description: Never, if left empty.
        made_with:
          type: integer
          readOnly: true
          nullable: true
      required:
      - created_at
      - expires_at
      - id
      - instrument
      - made_with
      - name
      - prefix
      - scope
      - status
      - user
    TokenFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: What it is for.
          maxLength: 100
        scope:
          enum:
          - full
          - read
          - send
          type: string
          description: |-
            * `full` - full
            * `read` - read
            * `send` - send
          x-spec-enum-id: 4d4471334ec7b909
        instrument:
          type: string
          description: Its code, for a token that only sends.
          maxLength: 30
        expires_at:
          type: string
          format: date-time
          nullable: true
          description: Never, if left empty.
      required:
      - name
    Turnaround:
      type: object
      properties:
        count:
          type: integer
        median_hours:
          type: number
          format: double
        longest_hours:
          type: number
          format: double
        on_time_pct:
          type: number
          format: double
          nullable: true
      required:
      - count
      - longest_hours
      - median_hours
      - on_time_pct
    TypedResultsFormRequest:
      type: object
      properties:
        results:
          type: object
          additionalProperties: {}
        tested_at:
          type: string
          format: date-time
          nullable: true
          description: 'Empty: now.'
        reason:
          type: string
          maxLength: 2000
        replaces:
          type: integer
          nullable: true
          description: The version that was read. It is refused if a newer exists.
    Uncovered:
      type: object
      properties:
        method:
          type: string
        duty:
          type: string
        tests:
          type: integer
          description: Those that wait for it.
      required:
      - duty
      - method
      - tests
    UploadFormRequest:
      type: object
      properties:
        sample:
          nullable: true
          description: Its id, or its number.
        material:
          nullable: true
          description: Its id, or its code.
        file:
          type: string
          format: binary
          description: A folder such as a .D can be dropped on this page, or sent
            as a zip.
        instrument:
          description: Its id, or its code.
        paths:
          description: 'For a folder: each file''s path in it.'
        supersedes:
          type: string
      required:
      - file
      - instrument
    UseVersionFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        result:
          type: integer
      required:
      - reason
      - result
    User:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        username:
          type: string
          readOnly: true
          title: User name
        full_name:
          type: string
          readOnly: true
          description: As it stands under signatures and on certificates.
        email:
          type: string
          readOnly: true
        role:
          enum:
          - analyst
          - supervisor
          - administrator
          - client
          type: string
          description: |-
            * `analyst` - Analyst
            * `supervisor` - Supervisor
            * `administrator` - Administrator
            * `client` - Client
          x-spec-enum-id: cbad0b07b2f20adc
          readOnly: true
        is_active:
          type: boolean
          readOnly: true
          title: May sign in
        locked_until:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - email
      - full_name
      - id
      - is_active
      - locked_until
      - role
      - username
    UsersFormRequest:
      type: object
      properties:
        users:
          type: array
          items:
            type: integer
    VerificationBlendFormRequest:
      type: object
      properties:
        standard:
          nullable: true
          description: Its id, or its code.
        composition:
          type: string
          description: 'Type or paste the rows: component, amount and expanded uncertainty.
            One amount may be “balance”.'
          maxLength: 50000
        basis:
          enum:
          - mol
          - mass
          - vol
          - ''
          type: string
          description: |-
            * `mol` - mol
            * `mass` - mass
            * `vol` - vol
          x-spec-enum-id: f4439efbbe85557c
        coverage_factor:
          type: number
          format: double
          nullable: true
        name:
          type: string
          description: 'Blank: the standard''s code. A blend of the same name is replaced.'
          maxLength: 60
        gases:
          type: array
          items:
            type: string
            minLength: 1
    VerificationGcFormRequest:
      type: object
      properties:
        replaces:
          type: string
        instrument:
          nullable: true
          description: Its id, or its code.
        details:
          type: object
          additionalProperties: {}
    VerificationsFormRequest:
      type: object
      properties:
        records:
          type: object
          additionalProperties: {}
    Waiting:
      type: object
      properties:
        what:
          type: string
        count:
          type: integer
          description: It stops at 100.
        url:
          type: string
          description: The list, under /api/v1 as in the browser.
      required:
      - count
      - url
      - what
    Webhook:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        url:
          type: string
          readOnly: true
          title: Address
        events:
          readOnly: true
        is_active:
          type: boolean
          readOnly: true
          title: Switched on
        revision:
          type: integer
          readOnly: true
        health:
          type: string
          readOnly: true
          description: working, failing, incomplete, untried or off
      required:
      - events
      - health
      - id
      - is_active
      - name
      - revision
      - url
    WebhookFormRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        url:
          type: string
          minLength: 1
          maxLength: 500
        events:
          description: One action of the audit trail on each line, such as result.approved,
            certificate.* or * for all.
        is_active:
          type: boolean
      required:
      - name
      - url
    WebhookHost:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        host:
          type: string
          readOnly: true
          description: Such as erp.example.com, or erp.example.com:8443 for another
            port.
        is_allowed:
          type: boolean
          readOnly: true
          title: Allowed
        revision:
          type: integer
          readOnly: true
      required:
      - host
      - id
      - is_allowed
      - revision
    WithdrawManyFormRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        samples:
          type: array
          items:
            type: integer
      required:
      - reason
      - samples
    Worklist:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: string
          readOnly: true
        instrument:
          type: integer
          readOnly: true
        status:
          enum:
          - active
          - closed
          type: string
          description: |-
            * `active` - Active
            * `closed` - Closed
          x-spec-enum-id: 14be02fabf702786
          readOnly: true
        lines:
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        closed_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Closed
        revision:
          type: integer
          readOnly: true
      required:
      - closed_at
      - created_at
      - id
      - instrument
      - lines
      - number
      - revision
      - status
    WorklistFormRequest:
      type: object
      properties:
        instrument:
          description: Its id, or its code.
        replicates:
          type: integer
        qc:
          nullable: true
          description: Its id, or its code.
        qc_every:
          type: integer
        samples:
          description: 'Scan or type a number or a cylinder''s code on each line.
            Empty: those that wait for the instrument.'
        standards:
          type: array
          items:
            type: integer
        blank:
          type: boolean
      required:
      - instrument
    Worksheet:
      type: object
      description: 'Output only: input is validated by an action''s form.'
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: string
          readOnly: true
        tests:
          readOnly: true
        samples:
          readOnly: true
        materials:
          readOnly: true
        created_by:
          type: integer
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
      required:
      - created_at
      - created_by
      - id
      - materials
      - number
      - samples
      - tests
    WorksheetFormRequest:
      type: object
      properties:
        tests:
          type: array
          items:
            type: string
            minLength: 1
        samples:
          type: array
          items:
            type: string
            minLength: 1
          description: 'Scan, type or paste their numbers. Empty: all that wait for
            any of these tests.'
        order:
          type: boolean
        materials:
          type: array
          items:
            type: string
            minLength: 1
      required:
      - tests
  securitySchemes:
    tokenAuth:
      type: http
      scheme: bearer
  parameters:
    Idempotency-Key:
      name: Idempotency-Key
      in: header
      description: Any unique text. The same request with the same key is done once,
        and answered alike.
      schema:
        type: string
    If-Match:
      name: If-Match
      in: header
      description: The record's ETag. If the record has changed since, nothing is
        saved and the answer is 412.
      schema:
        type: string
    If-None-Match:
      name: If-None-Match
      in: header
      description: An earlier answer's ETag. If the answer would be the same, it is
        304 with no body.
      schema:
        type: string
  responses:
    Error:
      description: Refused, or failed. Nothing was saved.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    NotModified:
      description: The caller has this answer already.
