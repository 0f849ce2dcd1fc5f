"""An ordinary OAuth client on Authlib, which knows nothing of Missions.

It reads its settings as a line of JSON, prints the URL for the user's browser, reads the URL at
which the browser came back, and prints what it saw as JSON.
"""

import json
from urllib.parse import parse_qsl, urlencode, urlsplit

import requests
from authlib.common.security import generate_token
from authlib.integrations.requests_client import OAuth2Session, OAuthError
from authlib.jose import JsonWebKey, jwt
from authlib.oidc.core import CodeIDToken

settings = json.loads(input())
issuer, client_id, secret = settings["issuer"], settings["client_id"], settings["client_secret"]
web = requests.Session()
web.trust_env = False
metadata = web.get(f"{issuer}/.well-known/openid-configuration").json()


def session(scope):
    method = settings["method"]
    client = OAuth2Session(
        client_id,
        secret,
        scope=scope,
        redirect_uri=settings["redirect_uri"],
        code_challenge_method="S256",
        token_endpoint=metadata["token_endpoint"],
        token_endpoint_auth_method=method,
        revocation_endpoint_auth_method=method,
    )
    # Everything is on loopback, so no proxy of the environment applies.
    client.trust_env = False
    return client


def pushed(client, url):
    """Authlib has no PAR, so its own request is posted with its own client authentication."""
    form = dict(parse_qsl(urlsplit(url).query))
    if settings["method"] == "client_secret_post":
        del form["client_id"]  # That method adds it, and RFC 6749 allows it only once.
    answer = client.post(
        metadata["pushed_authorization_request_endpoint"],
        data=form,
        auth=client.client_auth(settings["method"]),
    )
    answer.raise_for_status()
    query = urlencode({"client_id": client_id, "request_uri": answer.json()["request_uri"]})
    return f"{metadata['authorization_endpoint']}?{query}"


def validated(token, nonce=None):
    claims = jwt.decode(
        token["id_token"],
        JsonWebKey.import_key_set(web.get(metadata["jwks_uri"]).json()),
        claims_cls=CodeIDToken,
        claims_options={"iss": {"values": [issuer]}, "aud": {"values": [client_id]}},
        claims_params={"nonce": nonce, "client_id": client_id, "access_token": token["access_token"]},
    )
    claims.validate()
    return claims


def is_active(client, token):
    return client.introspect_token(metadata["introspection_endpoint"], token=token).json()["active"]


def refusal_of(attempt):
    try:
        attempt()
    except OAuthError as error:
        return error.error


app = session("openid documents.read")
verifier, nonce = generate_token(48), generate_token()
url, state = app.create_authorization_url(
    metadata["authorization_endpoint"], code_verifier=verifier, nonce=nonce
)
print(pushed(app, url) if settings["par"] else url, flush=True)
first = app.fetch_token(authorization_response=input(), state=state, code_verifier=verifier)
seen = {
    "subject": validated(first, nonce)["sub"],
    "userinfo": app.get(metadata["userinfo_endpoint"]).json()["sub"],
    "api": app.get(settings["api"]).status_code,
}

second = app.refresh_token(metadata["token_endpoint"])
seen["refreshed"] = {
    "is_new": second["access_token"] != first["access_token"],
    "subject": validated(second)["sub"],
    "api": app.get(settings["api"]).status_code,
    "active": is_active(app, second["access_token"]),
}

revocation = app.revoke_token(
    metadata["revocation_endpoint"], second["refresh_token"], token_type_hint="refresh_token"
)
seen["revoked"] = {
    "status": revocation.status_code,
    "active": is_active(app, second["access_token"]),
    "refresh": refusal_of(lambda: app.refresh_token(metadata["token_endpoint"])),
}

service = session("documents.read")
own = service.fetch_token(grant_type="client_credentials")
seen["client_credentials"] = {
    "scope": own["scope"],
    "api": service.get(settings["api"]).status_code,
    "active": is_active(service, own["access_token"]),
}
print(json.dumps(seen))
